package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"example.com/branchprice/scripts/internal/cli"
)

func (k *course) labCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "lab [-- JUPYTER FLAGS]",
		Short:   "Start Jupyter on this machine's loopback address, with GoNB set up for this checkout",
		Example: "  course lab\n  course lab -- --no-browser --port 8899",
		RunE:    k.inCourse(k.lab),
	}
}

func (k *course) lab(ctx context.Context, args []string) error {
	frontEnd := ""
	for _, name := range []string{"notebook", "lab"} {
		if exec.CommandContext(ctx, "jupyter", name, "--version").Run() == nil {
			frontEnd = name
		}
	}
	var missing []string
	if frontEnd == "" {
		missing = append(missing,
			"Jupyter, with JupyterLab or Notebook, is not on the PATH.\n  Install it with 'pip install jupyterlab', "+
				"or on Debian with 'apt install jupyter-notebook'.")
	}
	if _, err := exec.LookPath("gonb"); err != nil {
		missing = append(missing,
			"GoNB, the Go kernel, is not on the PATH.\n  Follow https://github.com/janpfeifer/gonb#installation, "+
				"and put the folder that holds gonb on the PATH.")
	}
	if len(missing) > 0 {
		return errors.New(
			"the lab cannot start.\n" + strings.Join(missing,
				"\n") + "\nThe book needs neither: run course with no arguments.",
		)
	}
	environment, err := k.setUpKernel(ctx)
	if err != nil {
		return err
	}
	if _, err := k.installLibraries(ctx, bookLibraries); err != nil {
		k.say("Charts will load their library from the network: %v", err)
	}
	if findGopls(ctx) == "" {
		k.say(
			"For completion, and for documentation on hover, " +
				"install gopls and start the lab again:\n  go install golang.org/x/tools/gopls@latest")
	}
	if err := k.warmBuildCache(ctx); err != nil {
		return err
	}
	flags := []string{frontEnd, "--ip=127.0.0.1"}
	if os.Geteuid() == 0 {
		flags = append(flags, "--allow-root")
	}
	k.say("Starting Jupyter. The chapters are in its folder notebooks.")
	jupyter := exec.CommandContext(ctx, "jupyter", append(flags, args...)...)
	jupyter.Dir, jupyter.Env, jupyter.Stdout, jupyter.Stderr = k.root, environment, k.command.OutOrStdout(), k.command.ErrOrStderr()
	jupyter.Cancel, jupyter.WaitDelay = func() error { return jupyter.Process.Signal(syscall.SIGTERM) }, 10*time.Second
	if err := jupyter.Run(); ctx.Err() == nil {
		return err
	}
	return nil
}

// findGopls returns the language server that GoNB uses, or "". It also looks where "go
// install" puts it, which is often not on the PATH.
func findGopls(ctx context.Context) string {
	candidates := []string{"gopls"}
	output, _ := exec.CommandContext(ctx, "go", "env", "GOBIN",
		"GOPATH").Output() // without it, only the PATH is searched
	if gobin, gopath, found := strings.Cut(strings.TrimSuffix(string(output), "\n"), "\n"); found {
		first, _, _ := strings.Cut(gopath, string(os.PathListSeparator))
		candidates = append(candidates, filepath.Join(cmp.Or(gobin, filepath.Join(first, "bin")), "gopls"))
	}
	for _, candidate := range candidates {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	return ""
}

// warmBuildCache compiles what the cells import, so that the first of them need not.
func (k *course) warmBuildCache(ctx context.Context) error {
	k.say("Compiling the course's packages. This takes a minute the first time.")
	build := exec.CommandContext(ctx, "go", "build", "flag", "./bnp/...", "./dantzigwolfe", "./notebooks/check",
		"./notebooks/show")
	build.Dir = k.root
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("the course's packages do not compile: %w\n%s", err, output)
	}
	return nil
}

// setUpKernel describes the kernel under build, so that nothing outside the checkout
// changes, and returns the environment in which Jupyter finds it.
func (k *course) setUpKernel(ctx context.Context) ([]string, error) {
	gonb, err := exec.LookPath("gonb")
	if err != nil {
		return nil, err
	}
	bin, jupyterPath := k.path("build", "bin"), k.path("build", "jupyter")
	build := exec.CommandContext(ctx, "go", "build", "-o", bin+string(filepath.Separator),
		"golang.org/x/tools/cmd/goimports")
	build.Dir = k.root
	if output, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("cannot build goimports, which GoNB needs: %w\n%s", err, output)
	}
	spec, err := json.Marshal(struct {
		Argv      []string `json:"argv"`
		Name      string   `json:"display_name"`
		Language  string   `json:"language"`
		Interrupt string   `json:"interrupt_mode"`
	}{[]string{gonb, "--kernel", "{connection_file}"}, "Go (gonb)", "go", "message"})
	folder := filepath.Join(jupyterPath, "kernels", "gonb")
	if err = errors.Join(err, os.MkdirAll(folder, 0o755)); err != nil {
		return nil, err
	}
	first := func(variable, dir string) string {
		return strings.TrimSuffix(variable+"="+dir+string(os.PathListSeparator)+os.Getenv(variable),
			string(os.PathListSeparator))
	}
	path := first("PATH", bin)
	if gopls := findGopls(ctx); gopls != "" {
		path += string(os.PathListSeparator) + filepath.Dir(gopls)
	}
	environment := append(os.Environ(), path, first("JUPYTER_PATH", jupyterPath))
	return environment, cli.WriteFile(filepath.Join(folder, "kernel.json"), spec)
}
