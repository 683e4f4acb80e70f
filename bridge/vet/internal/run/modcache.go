package run

// The go command refuses an overlay beneath GOMODCACHE. So a package that lies there is reached
// through a symbolic link, and the overlay covers the link's path. Nothing is written to the cache.

import (
	"cmp"
	"context"
	"encoding/json"
	"os"
	"path/filepath"

	"golang.org/x/tools/go/packages"
)

type goEnv struct{ GOMODCACHE, GOMOD, GOWORK, GOROOT string }

// below returns a path relative to a directory, if it lies in it.
func below(dir, path string) (string, bool) {
	relative, err := filepath.Rel(dir, path)
	return relative, err == nil && filepath.IsLocal(relative)
}

func (b *build) leaveModuleCache(ctx context.Context, module *packages.Module) error {
	text, err := b.goCommand(ctx, "env", "-json", "GOMODCACHE", "GOMOD", "GOWORK", "GOROOT")
	if err != nil {
		return err
	}
	var env goEnv
	if err := json.Unmarshal(text, &env); err != nil {
		return err
	}
	if _, isCached := below(env.GOMODCACHE, b.packageDir); !isCached {
		return nil
	}
	root := env.GOROOT // a toolchain that was downloaded
	if module != nil {
		root = module.Dir
	}
	link := filepath.Join(b.scratch, "root")
	inRoot, _ := below(root, b.packageDir)
	b.packageDir = filepath.Join(link, inRoot)
	if err := linkOrCopy(root, link); err != nil {
		return err
	}
	switch {
	case module == nil:
		b.command = filepath.Join(link, "bin", "go")
		b.dir = b.scratch
		b.env = []string{"GOROOT=" + link, "GOTOOLCHAIN=local"}
	case module.Main:
		b.dir = link
	default:
		return b.replace(ctx, env, module, link)
	}
	return nil
}

// linkOrCopy copies where links need a privilege, as on Windows.
func linkOrCopy(dir, link string) error {
	if os.Symlink(dir, link) == nil {
		return nil
	}
	return os.CopyFS(link, os.DirFS(dir))
}

// replace overlays go.work or go.mod with a copy that takes the module from the link.
func (b *build) replace(ctx context.Context, env goEnv, module *packages.Module, link string) error {
	if env.GOWORK == "off" {
		env.GOWORK = ""
	}
	original, kind := cmp.Or(env.GOWORK, env.GOMOD), "mod"
	if env.GOWORK != "" {
		kind = "work"
	}
	text, err := b.goCommand(ctx, kind, "edit", "-print", "-replace="+module.Path+"="+link)
	if err != nil {
		return err
	}
	b.overlay[original] = filepath.Join(b.scratch, "edited."+kind)
	// An old module has no go.mod of its own.
	b.overlay[filepath.Join(link, "go.mod")] = module.GoMod
	return os.WriteFile(b.overlay[original], text, 0o600)
}
