#!/bin/sh
# Unpacks VS Code's server edition, and Playwright to drive it, into the folder $1.
# A plain `npm install` would download binaries from outside the registry, so scripts are
# skipped and the few native modules are built here.
set -eu
mkdir -p "$1"
cd "$1"
[ -f ready ] && exit 0
install="npm install --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error"
npm_config_nodedir=$(node -p 'path.resolve(process.execPath, "../..")')
export npm_config_nodedir

$install --prefix driver playwright-core@1.64.1
tar xzf "$(npm pack --silent code-server@4.100.3)"
cd package
$install
npm rebuild argon2
(cd lib/vscode/extensions && $install)
cd lib/vscode
$install
npm rebuild @vscode/spdlog native-watchdog @parcel/watcher
ln -sfn node_modules node_modules.asar
touch ../../../ready
