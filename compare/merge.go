package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/covertour/covertour/compare/internal/store"
	"github.com/covertour/covertour/format"
)

// Merge joins the shards of one campaign from the folders that hold them, and checks and costs every
// tour again. It runs nothing, and needs neither HiGHS nor the heuristics. It is an error if the
// folders are of different campaigns, or if together they lack a result.
//
// Unless into is empty, it copies the results to that folder, which may be one of the others, and writes
// the reports there.
func Merge(ctx context.Context, folders []string, into string) (*Report, error) {
	m, err := commonManifest(folders)
	if err != nil {
		return nil, err
	}
	g := &merger{
		campaign: campaign{manifest: m, results: &store.Results{Manifest: m}, folder: store.Folder(cmp.Or(into, folders[0]))},
		found:    map[string]store.Folder{},
	}
	for _, folder := range folders {
		g.folders = append(g.folders, store.Folder(folder))
	}
	for i := range m.Instances {
		if err := cmp.Or(ctx.Err(), g.gather(i)); err != nil {
			return nil, err
		}
	}
	if err := g.checkInputs(); err != nil {
		return nil, err
	}
	if into != "" {
		if err := g.copy(ctx); err != nil {
			return nil, err
		}
	}
	for i := range m.Instances {
		if err := g.checkInstance(i); err != nil {
			return nil, err
		}
	}
	report := newReport(g.results, into != "")
	if into != "" {
		err = report.save(g.folder, m)
	}
	return report, err
}

func commonManifest(folders []string) (*store.Manifest, error) {
	if len(folders) == 0 {
		return nil, errors.New("there is no folder to merge")
	}
	var first *store.Manifest
	for _, folder := range folders {
		m, err := store.Folder(folder).Manifest()
		if err != nil {
			return nil, err
		}
		first = cmp.Or(first, m)
		if err := first.Same(m); err != nil {
			return nil, fmt.Errorf("%s and %s are not of one campaign: %w", folders[0], folder, err)
		}
	}
	return first, nil
}

// merger gathers a campaign from several folders.
type merger struct {
	campaign
	folders []store.Folder
	// found says which folder holds a sound copy of each file.
	found map[string]store.Folder
}

// find notes the first folder whose copy of a file is sound. what names the file's content for the error.
func (g *merger) find(name, what string, sound func(store.Folder) bool) error {
	for _, folder := range g.folders {
		if sound(folder) {
			g.found[name] = folder
			return nil
		}
	}
	return fmt.Errorf("the campaign is incomplete: no folder holds %s; finish every shard, and name all of their folders", what)
}

// gather loads an instance and all of its results.
func (g *merger) gather(instance int) error {
	m, entry := g.manifest, g.manifest.Instances[instance]
	name := m.InstancePath(instance)
	err := g.find(name, fmt.Sprintf("the instance %q", entry.Label), func(folder store.Folder) bool {
		hash, err := store.HashFile(folder.Path(name))
		return err == nil && hash == entry.SHA256
	})
	if err != nil {
		return err
	}
	in, err := format.ReadFile(g.found[name].Path(name), format.Options{})
	if err != nil {
		return err
	}
	g.addInstance(in)
	results := &g.results.Instances[instance]
	if results.Infeasible != nil {
		return nil
	}
	if !m.Settings.NoProof {
		err := g.find(m.ProofPath(instance), fmt.Sprintf("the proof of %q", entry.Label), func(folder store.Folder) bool {
			results.Proof = folder.Proof(m, instance, in)
			return results.Proof != nil
		})
		if err != nil {
			return err
		}
		if results.Proof.Certificate != nil {
			g.found[m.CertificatePath(instance)] = g.found[m.ProofPath(instance)]
		}
	}
	for _, job := range m.Jobs(instance) {
		what := fmt.Sprintf("the run of %q on %q with seed %d", m.Methods[job.Method].Name, entry.Label, job.Seed)
		err := g.find(m.RunPath(job), what, func(folder store.Folder) bool {
			results.Runs[job] = folder.Run(m, job, in)
			return results.Runs[job] != nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// checkInputs returns an error if two runs of one command read different contents from a file.
func (g *merger) checkInputs() error {
	type input struct {
		method int
		name   string
	}
	hashes, written, differing := map[input]string{}, map[input]bool{}, map[input]bool{}
	for _, results := range g.results.Instances {
		for job, run := range results.Runs {
			for name, hash := range run.Inputs {
				file := input{job.Method, name}
				hashes[file] = cmp.Or(hashes[file], hash)
				written[file] = written[file] || hash == ""
				differing[file] = differing[file] || hash != hashes[file]
			}
		}
	}
	for file, differs := range differing {
		if differs && !written[file] {
			return fmt.Errorf("the runs of %q are not of one campaign: %s changed between them", g.manifest.Methods[file.method].Name, file.name)
		}
	}
	return nil
}

// copy copies what was found to the campaign's folder.
func (g *merger) copy(ctx context.Context) error {
	if err := claim(g.folder, g.manifest); err != nil {
		return err
	}
	target, err := os.Stat(string(g.folder))
	if err != nil {
		return err
	}
	for name, folder := range g.found {
		if source, err := os.Stat(string(folder)); err == nil && os.SameFile(source, target) {
			continue
		}
		if err := cmp.Or(ctx.Err(), folder.Copy(name, g.folder)); err != nil {
			return err
		}
	}
	return nil
}
