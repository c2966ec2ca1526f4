package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/spf13/cobra"

	"example.com/branchprice/scripts/internal/book"
	"example.com/branchprice/scripts/internal/site"
)

// stampFile marks a folder as a site, and says what it was built from.
const stampFile = "site-stamp.txt"

func (k *course) siteCommand() *cobra.Command {
	var dir string
	c := &cobra.Command{
		Use:   "site",
		Short: "Write the book with cells that run in the reader's browser, to build/site",
		Long: "Write the book as static files in which every cell can be edited and run. Put the folder on any static\n" +
			"host. It needs npm. The folder must be new, empty, or an earlier site, which is replaced whole.",
		Example: "  course site\n  course site --out ../public",
		Args:    cobra.NoArgs,
		RunE: k.inCourse(func(ctx context.Context, _ []string) error {
			if dir == "" {
				dir = k.path("build", "site")
			}
			if err := k.writeSite(ctx, dir); err != nil {
				return err
			}
			_, err := fmt.Fprintln(k.command.OutOrStdout(), "The site is in", dir)
			return err
		}),
	}
	k.addChapterFlag(c)
	c.Flags().StringVar(&dir, "out", "", "the folder to write the site to (default build/site)")
	return c
}

// writeSite writes a draft, and puts that in the place of an earlier site. So no page of
// that one stays behind, with its solutions perhaps.
func (k *course) writeSite(ctx context.Context, dir string) error {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	earlier, err := earlierSite(dir)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	draft, err := os.MkdirTemp(dir, ".draft-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(draft)
	if err := k.draftSite(ctx, draft); err != nil {
		return err
	}
	for _, path := range earlier {
		if err := os.RemoveAll(path); err != nil {
			return err
		}
	}
	if _, err := os.Stat(k.path("notebooks", "solutions")); err == nil {
		k.say("This site shows the worked solutions. For students, build it from a handout.")
	}
	return moveInto(draft, dir)
}

// earlierSite lists what an earlier site left in dir. Files that a site never has, such as
// .git or a host's settings, are not its own.
func earlierSite(dir string) (paths []string, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	_, unstamped := os.Stat(filepath.Join(dir, stampFile))
	for _, entry := range entries {
		for _, pattern := range []string{"index.html", "[0-9][0-9]-*.html", "file-*", "assets", "toolchain", stampFile} {
			if matches, _ := filepath.Match(pattern, entry.Name()); matches && unstamped != nil {
				return nil, fmt.Errorf("%s already has a %s, and is not an earlier site: choose another folder", dir,
					entry.Name())
			} else if matches {
				paths = append(paths, filepath.Join(dir, entry.Name()))
			}
		}
	}
	return paths, nil
}

func (k *course) draftSite(ctx context.Context, dir string) error {
	stamp, err := k.siteStamp(ctx)
	if err != nil {
		return err
	}
	b, s := book.Book{Root: k.root, Dir: dir, Live: true}, site.Site{Root: k.root, Dir: dir}
	if b.Libraries, err = k.installLibraries(ctx, bookLibraries); err == nil {
		s.Libraries, err = k.installLibraries(ctx, siteLibraries)
	}
	if err != nil {
		return fmt.Errorf("the site needs its editor and its charts from npm: %w", err)
	}
	if err := k.writeBook(ctx, &b); err != nil {
		return err
	}
	k.say("Compiling Go itself for the browser. This takes a few minutes the first time.")
	if err := s.Write(ctx); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, stampFile), stamp, 0o644)
}

// siteStamp is a digest of all that a site is made from.
func (k *course) siteStamp(ctx context.Context) ([]byte, error) {
	version, err := exec.CommandContext(ctx, "go", "version").Output()
	if err != nil {
		return nil, errors.New("the go command is not on the PATH: install Go from https://go.dev/dl")
	}
	files, err := k.handoutFiles()
	if err != nil {
		return nil, err
	}
	solutions, _ := fs.Glob(os.DirFS(k.root), "notebooks/solutions/*.go") // the pattern is valid
	digest := sha256.New()
	fmt.Fprintln(digest, string(version), k.chapters)
	for _, file := range append(files, solutions...) {
		data, err := os.ReadFile(k.path(file))
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(digest, "%s %x\n", file, sha256.Sum256(data))
	}
	return fmt.Appendf(nil, "%x\n", digest.Sum(nil)), nil
}
