package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/artefact"
	"glpc/frontend"
	"glpc/internal/spelling"
	"glpc/runtime"
	"glpc/runtime/loader"
)

type inspectFlags struct {
	json, code, native bool
	goal               string
	order              runtime.Order
}

func (c *cli) inspectCommand() *cobra.Command {
	var f inspectFlags
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show an artefact's header, certificate, authority, interface and symbols",
		Args:  cobra.ExactArgs(1),
		PreRunE: func(cmd *cobra.Command, _ []string) error {
			if cmd.Flags().Changed("goal") && !f.native {
				return errors.New("-g chooses which machine code to show, so it needs --native")
			}
			if cmd.Flags().Changed("order") && !f.native {
				return errors.New("--order chooses which machine code to show, so it needs --native")
			}
			return nil
		},
		RunE: c.action(func(ctx context.Context, args []string) error { return c.inspect(ctx, args[0], f) }),
	}
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	cmd.Flags().BoolVar(&f.code, "code", false, "disassemble the code too")
	cmd.Flags().BoolVar(&f.native, "native", false, "show the machine code too")
	cmd.Flags().StringVarP(&f.goal, "goal", "g", "", "with --native, show the code that running `GOAL` makes")
	orderFlag(cmd, &f.order)
	return cmd
}

// An inspection is what inspect --json prints.
type inspection struct {
	Name             string            `json:"name"`
	Format           int               `json:"format"`
	InstructionSet   string            `json:"instructionSet"`
	Size             int               `json:"size"`
	SourceIdentity   string            `json:"sourceIdentity"`
	CompiledIdentity string            `json:"compiledIdentity"`
	Signer           string            `json:"signer"`
	Signature        string            `json:"signature"`
	Authority        []string          `json:"authority"`
	Kernels          []string          `json:"kernels"`
	Types            string            `json:"types"`
	Exports          []inspectedExport `json:"exports"`
	Symbols          []inspectedSymbol `json:"symbols"`
	Code             string            `json:"code,omitempty"`
	Native           string            `json:"native,omitempty"`
}

type inspectedExport struct {
	Name        string `json:"name"`
	Arity       int    `json:"arity"`
	Declaration string `json:"declaration"`
}

type inspectedSymbol struct {
	Name     string `json:"name"`
	Arity    int    `json:"arity"`
	Compiled bool   `json:"compiled"`
	Offset   int    `json:"offset"`
	Length   int    `json:"length"`
}

func (c *cli) inspect(ctx context.Context, path string, f inspectFlags) error {
	defer c.watchMemory(path)()
	module, err := glpc.Load(glpc.File(path), loader.Expect{})
	if err != nil {
		return err
	}
	var code, native strings.Builder
	if f.code {
		if err := module.File().Body.Disassemble(&code); err != nil {
			return err
		}
	}
	if f.native {
		if err := listNative(ctx, &native, module, f.goal, f.order); err != nil {
			return err
		}
	}
	if !f.json {
		c.printInspection(module, code.String())
		if f.native {
			c.Print("\nnative code:\n", native.String())
		}
		return nil
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(newInspection(module, code.String(), native.String())); err != nil {
		return err
	}
	c.Print(text.String())
	return nil
}

// listNative writes the machine code for a goal, or for sample goals if it is "".
func listNative(ctx context.Context, w io.Writer, module *loader.Module, goal string, order runtime.Order) error {
	if goal == "" {
		return runtime.DisassembleInOrder(ctx, w, module, nil, order)
	}
	query, err := glpc.PlanQuery(module, goal)
	if err != nil {
		return err
	}
	return runtime.DisassembleInOrder(ctx, w, module, &query, order)
}

func newInspection(module *loader.Module, code, native string) inspection {
	file := module.File()
	in := inspection{
		Name:             module.Name(),
		Format:           artefact.Format,
		InstructionSet:   artefact.InstructionSet,
		Size:             len(module.Bytes()),
		SourceIdentity:   module.SourceID().String(),
		CompiledIdentity: module.CompiledID().String(),
		Signer:           module.Signer().String(),
		Signature:        file.Certificate.Signature.String(),
		Authority:        module.Authority().Names(),
		Kernels:          module.Kernels(),
		Types:            file.Body.Types,
		Exports:          []inspectedExport{},
		Symbols:          []inspectedSymbol{},
		Code:             code,
		Native:           native,
	}
	for _, export := range file.Body.Exports {
		in.Exports = append(in.Exports, inspectedExport(export))
	}
	for _, symbol := range file.Body.Symbols {
		in.Symbols = append(in.Symbols, inspectedSymbol(symbol))
	}
	return in
}

func (c *cli) printInspection(module *loader.Module, code string) {
	file := module.File()
	c.printField("name", module.Name())
	c.printField("code format", fmt.Sprintf("%d, %s", artefact.Format, artefact.InstructionSet))
	c.printField("size", fmt.Sprintf("%d bytes", len(module.Bytes())))
	c.printIdentities(module)
	c.printField("signer", module.Signer().String())
	c.printField("signature", file.Certificate.Signature.String())
	c.printField("authority", module.Authority().String())
	c.printField("kernels", cmp.Or(strings.Join(module.Kernels(), " "), "none"))

	c.Print("\ninterface:\n")
	c.printIndented(file.Body.Types)
	for _, export := range file.Body.Exports {
		c.printIndented(cmp.Or(export.Declaration, frontend.Key{Name: export.Name, Arity: export.Arity}.String()))
	}

	c.Print("\nsymbols:\n")
	for i, symbol := range file.Body.Symbols {
		place := "codeless"
		if symbol.Compiled {
			place = fmt.Sprintf("%d bytes at %d", symbol.Length, symbol.Offset)
		}
		c.Printf("  %3d  %-32s %s\n", i, symbol, place)
	}
	if code != "" {
		c.Print("\ncode:\n", code)
	}
}

func (c *cli) printIdentities(module *loader.Module) {
	c.printField("source identity", module.SourceID().String())
	c.printField("compiled identity", module.CompiledID().String())
}

// printField keeps value on one line, so that a stranger's artefact cannot
// forge the fields after it.
func (c *cli) printField(name, value string) {
	c.Printf("%-18s %s\n", name+":", strings.ReplaceAll(spelling.Inert(value), "\n", `\n`))
}

func (c *cli) printIndented(text string) {
	for line := range strings.Lines(spelling.Inert(text)) {
		c.Print("  ", strings.TrimSuffix(line, "\n"), "\n")
	}
}
