package highs

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// makeWheel packs a library as the real wheels of every platform do.
func makeWheel(t *testing.T, library []byte) []byte {
	t.Helper()
	var wheel bytes.Buffer
	archive := zip.NewWriter(&wheel)
	for name, content := range map[string][]byte{
		"lib/" + fileName(): library, "bin/" + fileName(): library, "share/doc/HIGHS/LICENSE.txt": []byte("terms"),
	} {
		file, err := archive.CreateHeader(&zip.FileHeader{Name: "highsbox-" + PinnedVersion + ".data/purelib/highsbox/highs_dist/" + name})
		if err == nil {
			_, err = file.Write(content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return wheel.Bytes()
}

// pin makes a wheel the pinned one of a platform until the test ends.
func pin(t *testing.T, platform string, wheel []byte) {
	original := wheels[platform]
	t.Cleanup(func() { wheels[platform] = original })
	changed := original
	changed.sum = fmt.Sprintf("%x", sha256.Sum256(wheel))
	wheels[platform] = changed
}

func wantRefusal(t *testing.T, folder, path, want string) {
	t.Helper()
	if _, err := InstallFile(folder, path); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: error %v; want %q", path, err, want)
	}
}

func TestOnlyThePinnedWheelIsInstalled(t *testing.T) {
	wheel, folder := makeWheel(t, realLibrary(t)), t.TempDir()
	path := put(t, filepath.Join(t.TempDir(), "any.whl"), wheel)
	wantRefusal(t, folder, path, "SHA-256")
	pin(t, "plan9/386", wheel)
	wantRefusal(t, folder, path, "the wheel for plan9/386")
	if files, _ := os.ReadDir(folder); len(files) != 0 {
		t.Fatalf("a refused wheel left %v", files)
	}

	pin(t, platform, wheel)
	installed, err := InstallFile(folder, path)
	if err != nil || installed.Path != filepath.Join(folder, fileName()) {
		t.Fatalf("installed %+v, error %v", installed, err)
	}
	if licence, err := os.ReadFile(filepath.Join(folder, licenceName)); string(licence) != "terms" {
		t.Errorf("licence %q, error %v", licence, err)
	}
	if _, ok := Pinned(folder); ok != (installed.Version == PinnedVersion) {
		t.Errorf("Pinned says %v of version %s", ok, installed.Version)
	}
}

func TestABadLibraryLeavesTheGoodOne(t *testing.T) {
	content, source, folder := realLibrary(t), t.TempDir(), filepath.Join(t.TempDir(), "new", "folder")
	installed, err := InstallFile(folder, put(t, filepath.Join(source, "good"), content))
	if err != nil {
		t.Fatal(err)
	}
	wantRefusal(t, folder, put(t, filepath.Join(source, "bad"), []byte("text")), "does not load")
	wantRefusal(t, folder, filepath.Join(source, "absent"), "no such file")
	if after, _ := os.ReadFile(installed.Path); !bytes.Equal(after, content) {
		t.Error("the installed library changed")
	}
	if files, _ := os.ReadDir(folder); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
}

func TestDownloadWithoutPipNamesTheWheel(t *testing.T) {
	t.Setenv("PATH", "")
	if _, err := Download(t.Context(), t.TempDir()); err == nil || !strings.Contains(err.Error(), "highsbox-"+PinnedVersion) {
		t.Errorf("error %v", err)
	}
}
