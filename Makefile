GO ?= go

.PHONY: build web test test-released soak race fuzz lint generate bench dist page-lint page-test page-bench site-test playground-test vscode vscode-test clean

build:
	CGO_ENABLED=0 $(GO) build -trimpath -o bin/glpc ./cmd/glpc

# The runtime that glpc web puts in a site.
web: build
	$(GO) run ./tools/dist -web bin/glpc

test:
	$(GO) test ./...

# The first release is built from the repository's history, and run beside this one.
RELEASED = 6e5b87e
test-released: bin/glpc-$(RELEASED)
	GLPC_RELEASED=$(CURDIR)/$< $(GO) test -run Released ./cmd/glpc

bin/glpc-$(RELEASED):
	source=$$(mktemp -d) && trap 'rm -rf "$$source"' EXIT && git archive $(RELEASED) | tar -x -C "$$source" && \
		CGO_ENABLED=0 $(GO) -C "$$source" build -o $(CURDIR)/$@ ./cmd/glpc

# The tests that take minutes.
soak:
	GLPC_SOAK=1 $(GO) test -p 1 -timeout 2h -run Soak ./...
	GLPC_SOAK=1 $(MAKE) site-test playground-test

# The packages that start goroutines.
race:
	CGO_ENABLED=1 $(GO) test -race -short ./internal/seeds ./runtime/sim ./linker ./lsp ./runtime/node ./runtime/p2p ./web/screen ./web/host/internal/... ./cmd/glpc/internal/...

# Each fuzz target runs for FUZZTIME.
FUZZTIME ?= 10m
fuzz:
	GO=$(GO) tools/fuzz.sh $(FUZZTIME)

# Some files are taken only by a browser's build. Of those packages, only the store has tests that run there.
lint: bin/golangci-lint
	$(GO) vet ./...
	bin/golangci-lint run --build-tags manpages ./...
	GOOS=js GOARCH=wasm bin/golangci-lint run --tests=false ./web/host ./web/playground/wasm ./runtime/node ./runtime/p2p/internal/mesh ./internal/jsvalue
	GOOS=js GOARCH=wasm bin/golangci-lint run ./runtime/internal/store
	cd examples/embed && $(GO) vet ./... && ../../bin/golangci-lint run ./...

generate: web/page/node_modules
	$(GO) generate ./...

bench:
	$(GO) run ./bench

dist:
	$(GO) run ./tools/dist

# The screen's page: strict tsc and ESLint, its tests in Chromium, and the cost of a long feed.
page-lint: web/page/node_modules
	cd web/page && npm run check

page-test: build web/page/node_modules
	cd web/page && npm test

# The sites of glpc web, in Chromium. make soak runs the whole.
site-test: web web/page/node_modules
	cd web/page && npm run test-site

playground-test: web web/page/node_modules
	cd web/page && npm run test-playground

page-bench: build web/page/node_modules
	cd web/page && npm run bench

vscode: editors/vscode/node_modules
	mkdir -p bin
	cd editors/vscode && npm run package

vscode-test: editors/vscode/node_modules
	cd editors/vscode && npm test

%/node_modules: %/package-lock.json
	cd $* && npm ci --ignore-scripts --no-audit --no-fund
	touch $@

clean:
	rm -rf bin dist web/page/built

# The linter has a module of its own, so its dependencies stay out of ours.
bin/golangci-lint: tools/lint/go.mod tools/lint/go.sum
	$(GO) -C tools/lint build -o ../../$@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint
