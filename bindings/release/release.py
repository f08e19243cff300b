"""Builds and checks the release for the platforms that the arguments name, or for all of them.

Start it through the script `run` in this folder, which first installs the tools that it needs.
"""

import sys

import packages
from platforms import PLATFORMS, compile_library
from trial import try_library


def main(names: list[str]) -> None:
    known = {platform.name: platform for platform in PLATFORMS}
    if unknown := [name for name in names if name not in known]:
        sys.exit(f"release: no platform is called {unknown[0]}; choose from {', '.join(known)}")
    libraries = {known[name]: compile_library(known[name]) for name in names or known}
    trials = [f"{platform.name}: {try_library(platform, library)}" for platform, library in libraries.items()]

    packages.remove_old()
    files = [packages.source(), packages.npm(libraries)]
    for platform, library in libraries.items():
        files += [packages.archive(platform, library), packages.wheel(platform, library)]
    packages.checksums(files)
    print(*(f"dist/{path.name}" for path in [*sorted(files), packages.CHECKSUMS]), *trials, sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
