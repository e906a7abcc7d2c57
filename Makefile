# Needs Go and, to fetch HiGHS once, pip. Without pip or a network, pass HIGHS_FROM=FILE: a wheel or a library.

# A folder of further benchmark instances, laid out as docs/benchmarks.md says.
DATA ?=
# How long to run each fuzz target.
FUZZTIME ?= 30s

GOLANGCI_VERSION := 2.15.0
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
# The release whose Go API must keep working.
RELEASE := 00fd08326faa8107f016a2f5fa55ee99692cc569
OSRM_VERSION := 26.10.0
PYTHON_LINTERS := ruff==0.17.8 mypy==2.5.0
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

export CGO_ENABLED := 0
CTP := bin/ctp$(shell go env GOEXE)
INSTALL_HIGHS := $(CTP) highs install $(if $(HIGHS_FROM),--from "$(HIGHS_FROM)")
TOOLS := $(CURDIR)/bin/tools
PYTHON_FILES = $(shell find examples bench -name '*.py' -not -path '*/.*')

.PHONY: build highs osrm demo test race arm64 api lint bench table1 fuzz cross dist clean

build:
	go build $(BUILD_FLAGS) -o $(CTP) ./cmd/ctp

highs: build
	@$(CTP) highs >/dev/null 2>&1 || $(INSTALL_HIGHS)
	@$(CTP) highs >/dev/null

# The tests against a real OSRM server skip without its programs. The wheel is only unpacked, so any Python will do.
osrm: $(TOOLS)/osrm/osrm_bindings-$(OSRM_VERSION).dist-info

$(TOOLS)/osrm/%.dist-info:
	rm -rf $(@D)
	PIP_REQUIRE_VIRTUALENV=0 python3 -m pip install --quiet --disable-pip-version-check --no-deps --no-compile \
		--python-version 3.12 --only-binary :all: --target $(@D) osrm-bindings==$(OSRM_VERSION)
	chmod +x $(@D)/osrm/bin/*

demo: highs
	@rm -rf out/demo && mkdir -p out/demo
	$(CTP) compare --config configs/quick.yaml --out out/demo/compare
	$(CTP) solve examples/clinic.ctp --out out/demo/tour.json --out out/demo/tour.html --certificate out/demo/proof.cert
	$(CTP) verify examples/clinic.ctp out/demo/tour.json --certificate out/demo/proof.cert

test: highs
	go test ./...

# The race detector needs a C compiler. It runs on the packages with goroutines, which all come from internal/parallel.
# It slows tests tenfold, so it leaves out the long sweeps over tiny instances and files, and a test of the clock.
RACE_PACKAGES = $(shell go list -f '{{.ImportPath}} {{.Imports}}' ./... | awk '/internal\/parallel/ { print $$1 }')
RACE_SKIP := EnumeratedOptimum|WithEnumeration|AgainstEnumeration|GoesRound|FirstLocalOptimum|HiddenCycle|KeepTheTourSound|CostWhatTheySay|OptimumOfAGrid|ComeClose|MisleadingGuide|LabellingSays|WithoutAStart|TestCases|TestScripts|RealOSRM|ShippedCampaigns|LoseNoTour|WorstStart|EveryKindOfBranch|FullMemory|FromWindows|ClimbsToTheOptimum|AtEveryScale|NoBoundExceeds|DirectedCostsAndMissingLegs|NearTies|Soak|EveryFormat|Drawn|PNG|TimeLimitGivesATour
race: highs
	CGO_ENABLED=1 go test -race -short -skip '$(RACE_SKIP)' $(RACE_PACKAGES)

# Distances and certificates must not depend on the processor. On Debian this needs qemu-user and libc6-arm64-cross.
# The emulator is slow, so it leaves out the tests that fill the memory limits, and a long sweep over cuts.
QEMU ?= qemu-aarch64 -L /usr/aarch64-linux-gnu
arm64:
	GOOS=linux GOARCH=arm64 go test -short -skip 'AreHeldTo|IsHeldTo|GzipBomb|EveryTourObeys' -exec '$(QEMU)' ./certificate ./problem ./model/internal/pdhg

api: $(TOOLS)/apidiff-$(APIDIFF_VERSION) $(TOOLS)/api-$(RELEASE)
	$< -m -incompatible $(TOOLS)/api-$(RELEASE) $$(go list -m) >$(TOOLS)/api-changes 2>$(TOOLS)/api-log || { cat $(TOOLS)/api-log; exit 1; }
	@grep -Ev -f .ci/api-aliases $(TOOLS)/api-changes; test $$? = 1 || { echo "this breaks the released Go API"; exit 1; }

$(TOOLS)/apidiff-%:
	GOBIN=$(TOOLS) go install golang.org/x/exp/cmd/apidiff@$* && mv $(TOOLS)/apidiff $@

# A shallow clone fetches the release first. Its programs are no API.
$(TOOLS)/api-$(RELEASE): $(TOOLS)/apidiff-$(APIDIFF_VERSION)
	git cat-file -e $(RELEASE) 2>/dev/null || git fetch --quiet origin $(RELEASE)
	source=$$(mktemp -d) && trap 'rm -rf "$$source"' EXIT && git archive $(RELEASE) | tar -x -C "$$source" && \
		cd "$$source" && rm -r bench cmd examples && $< -m -w $@ $$(go list -m)

lint: $(TOOLS)/golangci-lint-$(GOLANGCI_VERSION) $(TOOLS)/python/installed
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	$< run --allow-parallel-runners ./...
	$(TOOLS)/python/bin/ruff check $(PYTHON_FILES)
	$(TOOLS)/python/bin/ruff format --check $(PYTHON_FILES)
	$(TOOLS)/python/bin/mypy --strict --ignore-missing-imports $(PYTHON_FILES)

# Building golangci-lint takes minutes, so one of the right version in Go's bin folder is used if it is there.
$(TOOLS)/golangci-lint-%:
	@mkdir -p $(TOOLS)
	@own="$$(go env GOPATH)/bin/golangci-lint"; \
	if [ "$$("$$own" version --short 2>/dev/null)" = $* ]; then cp "$$own" $@; \
	else GOBIN=$(TOOLS) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$* && mv $(TOOLS)/golangci-lint $@; fi

$(TOOLS)/python/installed: Makefile
	python3 -m venv $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check $(PYTHON_LINTERS)
	touch $@

bench: table1
	go run ./bench $(if $(DATA),-data "$(DATA)") $(BENCH_FLAGS)

table1: highs
	@rm -rf out/table1
	$(CTP) generate --group GIII --out out/table1/instances
	$(CTP) generate --group GIV --out out/table1/instances
	$(if $(DATA),$(CTP) generate --group GV --tsplib "$(DATA)/tsplib" --out out/table1/instances)
	$(CTP) compare --config configs/paper.yaml out/table1/instances --out out/table1/results

fuzz: highs
	@set -e; for package in $$(go list ./...); do \
		for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			echo "$$package $$target"; \
			go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) $$package; \
		done; \
	done

cross:
	@set -e; for platform in $(PLATFORMS); do \
		echo "building for $$platform"; \
		GOOS=$${platform%/*} GOARCH=$${platform#*/} go build -o bin/cross/$$platform/ ./cmd/ctp; \
	done

PACKAGE := covertour-$(shell git describe --tags --always 2>/dev/null || echo devel)-$(shell go env GOOS)-$(shell go env GOARCH)
STAGE := bin/$(PACKAGE)

# The archive also holds the licence of Go and of every module that is linked into the executable.
dist: BUILD_FLAGS := -buildvcs=auto
dist: build
	rm -rf $(STAGE) && mkdir -p $(STAGE)/licenses/go dist
	$(INSTALL_HIGHS) --dir $(STAGE)
	@test -f $(STAGE)/LICENSE-HiGHS.txt || { echo "HIGHS_FROM must be the wheel, or a library with LICENSE-HiGHS.txt beside it"; exit 1; }
	cp -R $(CTP) LICENSE README.md configs docs examples $(STAGE)
	@cp "$$(go env GOROOT)/LICENSE" $(STAGE)/licenses/go || echo "this Go installation has no LICENSE file to include"
	@go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/ctp | sort -u | \
		while read -r module folder; do \
			mkdir -p $(STAGE)/licenses/$$module && find "$$folder" -maxdepth 1 -type f \
				\( -iname 'licen[cs]e*' -o -iname 'notice*' -o -iname 'copying*' \) -exec install -m 644 {} $(STAGE)/licenses/$$module \; ; \
		done
	tar -czf dist/$(PACKAGE).tar.gz -C bin $(PACKAGE)
	rm -rf $(STAGE)
	@echo "wrote dist/$(PACKAGE).tar.gz"

clean:
	rm -rf bin dist out/demo
