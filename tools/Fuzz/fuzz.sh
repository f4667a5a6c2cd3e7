#!/usr/bin/env bash
# Builds the fuzzer, instruments a copy of the libraries and runs it. The arguments are those of its "run" command: try --help.
set -euo pipefail
cd "$(dirname "$0")/../.."

dotnet build tools/Fuzz -c Release -v quiet >&2
dotnet tools/Fuzz/bin/Release/net10.0/IsdnStack.Fuzz.dll instrument artifacts/fuzz/bin
exec dotnet artifacts/fuzz/bin/IsdnStack.Fuzz.dll run "$@"
