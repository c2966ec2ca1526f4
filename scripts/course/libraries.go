package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"example.com/branchprice/scripts/internal/cli"
)

// libraries are npm packages: the folder that pins them, and the one under build that gets them.
type libraries struct{ pinned, installed string }

var (
	bookLibraries = libraries{"notebooks/show/web", "web"}
	siteLibraries = libraries{"scripts/internal/site/web", "editor"}
)

// installing keeps two installations, as of tests that run side by side, out of one folder.
var installing sync.Mutex

// installLibraries installs them, unless they are there already, and returns their folder.
func (k *course) installLibraries(ctx context.Context, l libraries) (string, error) {
	installing.Lock()
	defer installing.Unlock()
	modules, stamp := k.path("build", l.installed, "node_modules"), k.path("build", l.installed, "installed.json")
	lock, err := os.ReadFile(k.path(l.pinned, "package-lock.json"))
	if err != nil {
		return "", err
	}
	if installed, _ := os.ReadFile(stamp); bytes.Equal(installed, lock) {
		if _, err := os.Stat(modules); err == nil {
			return modules, nil
		}
	}
	if _, err := exec.LookPath("npm"); err != nil {
		return "", errors.New("npm is not on the PATH")
	}
	manifest, err := os.ReadFile(k.path(l.pinned, "package.json"))
	if err == nil {
		err = os.MkdirAll(k.path("build", l.installed), 0o755)
	}
	if err == nil {
		err = errors.Join(cli.WriteFile(k.path("build", l.installed, "package.json"), manifest),
			cli.WriteFile(k.path("build", l.installed, "package-lock.json"), lock))
	}
	if err != nil {
		return "", err
	}
	k.say("Installing the browser libraries with npm.")
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	defer cancel()
	npm := exec.CommandContext(ctx, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--fetch-retries=0",
		"--loglevel=error")
	npm.Dir, npm.WaitDelay = k.path("build", l.installed), time.Second
	if output, err := npm.CombinedOutput(); err != nil {
		first, _, _ := strings.Cut(string(output), "\n")
		return "", fmt.Errorf("npm ci failed: %w: %s", err, first)
	}
	return modules, cli.WriteFile(stamp, lock)
}
