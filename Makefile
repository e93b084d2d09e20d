GO ?= go

.PHONY: build test lint generate bench vscode vscode-test clean

build:
	CGO_ENABLED=0 $(GO) build -trimpath -o bin/glpc ./cmd/glpc

test:
	$(GO) test ./...

lint: bin/golangci-lint
	$(GO) vet ./...
	bin/golangci-lint run ./...

generate:
	$(GO) generate ./...

bench:
	$(GO) run ./bench

vscode: editors/vscode/node_modules
	mkdir -p bin
	cd editors/vscode && npm run package

vscode-test: editors/vscode/node_modules
	cd editors/vscode && npm test

editors/vscode/node_modules: editors/vscode/package-lock.json
	cd editors/vscode && npm ci --ignore-scripts --no-audit --no-fund
	touch $@

clean:
	rm -rf bin

# The linter has a module of its own, so its dependencies stay out of ours.
bin/golangci-lint: tools/go.mod tools/go.sum
	$(GO) -C tools build -o ../$@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint
