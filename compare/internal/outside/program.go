package outside

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/covertour/covertour/compare/internal/store"
)

// scripts lists the extensions of the files that are part of a program, and so never its output.
var scripts = []string{".awk", ".bash", ".bat", ".dll", ".exe", ".go", ".jar", ".java", ".jl", ".js", ".lua", ".m", ".mjs", ".php", ".pl", ".ps1", ".py", ".r", ".rb", ".sh", ".ts"}

// Program is a command, and the files that its results depend on. It is safe for concurrent use.
type Program struct {
	// Hashes maps the executable, and each script that the command names, to its SHA-256.
	Hashes map[string]string

	command    []string
	executable string
	// words holds the other words of the command. Any may name a file that the program reads or writes.
	words []string

	mutex  sync.Mutex
	hashed map[string]hashedFile
}

type hashedFile struct {
	info os.FileInfo
	hash string
}

// Find looks up a command's executable and hashes it, with the scripts that the arguments name.
func Find(command []string) (*Program, error) {
	executable, err := exec.LookPath(command[0])
	if err != nil {
		return nil, err
	}
	p := &Program{command: command, executable: executable, hashed: map[string]hashedFile{}}
	p.Hashes = map[string]string{command[0]: p.hash(executable)}
	separates := func(r rune) bool { return strings.ContainsRune(" \t\n\"'=;<>|&", r) }
	for _, argument := range command[1:] {
		for _, word := range append(strings.FieldsFunc(argument, separates), argument) {
			if slices.Contains(scripts, strings.ToLower(filepath.Ext(word))) && p.hash(word) != "" {
				p.Hashes[word] = p.hash(word)
			} else {
				p.words = append(p.words, word)
			}
		}
	}
	return p, nil
}

// StillReads reports whether the files that a stored run may have read are as they were then.
// Those that changed during that run are taken for its output, such as a log.
func (p *Program) StillReads(inputs map[string]string) bool {
	then, now := maps.Clone(inputs), p.inputs()
	for name, hash := range inputs {
		if hash == "" {
			delete(then, name)
			delete(now, name)
		}
	}
	return maps.Equal(then, now)
}

// inputs hashes the files that the command names, apart from the program's own.
func (p *Program) inputs() map[string]string {
	inputs := map[string]string{}
	for _, word := range p.words {
		if hash := p.hash(word); hash != "" {
			inputs[word] = hash
		}
	}
	return inputs
}

// withoutChanges joins two results of inputs, with "" for each file on which they differ.
func withoutChanges(before, after map[string]string) map[string]string {
	joined := maps.Clone(before)
	maps.Copy(joined, after)
	for name := range joined {
		if before[name] != after[name] {
			joined[name] = ""
		}
	}
	return joined
}

// unchanged returns an error if the program is no longer the one that Find found.
func (p *Program) unchanged() error {
	for name, hash := range p.Hashes {
		path := name
		if name == p.command[0] {
			path = p.executable
		}
		if p.hash(path) != hash {
			return fmt.Errorf("%s changed during the campaign; run it again to measure the new one", path)
		}
	}
	return nil
}

// hash returns the SHA-256 of a regular file, or "" if the path names none that can be read.
// It reads a large file again only if its identity, size or time has changed.
func (p *Program) hash(path string) string {
	const large = 1 << 20
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return ""
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	old, known := p.hashed[path]
	if known && info.Size() >= large && os.SameFile(old.info, info) && old.info.Size() == info.Size() && old.info.ModTime().Equal(info.ModTime()) {
		return old.hash
	}
	hash, err := store.HashFile(path)
	if err != nil {
		return ""
	}
	p.hashed[path] = hashedFile{info, hash}
	return hash
}
