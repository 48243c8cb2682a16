#!/bin/sh
# Unpacks Mesa's AMD driver, SwiftShader and the SPIR-V assembler into the folder $1, for `make bench-gpu-cost`.
# They are not installed, so that they cannot change which adapter other programs get.
set -eu
if ! command -v apt-get >/dev/null; then
  echo "Counting GPU instructions needs Debian's packages, and this system has no apt-get." >&2
  exit 1
fi
"$(dirname "$0")/install-packages.sh" libgl1-mesa-dri libwayland-client0 libx11-xcb1 libxcb-dri3-0 libxcb-present0 \
  libxcb-randr0 libxcb-sync1 libxcb-xfixes0 libxshmfence1
mkdir -p "$1"
cd "$1"
apt-get download -qq mesa-vulkan-drivers libvulkan1 libvulkan-dev spirv-tools chromium-common ||
  { echo 'The packages could not be fetched: run "apt-get update" and try again.' >&2; exit 1; }
for package in *.deb; do
  dpkg -x "$package" root
  rm "$package"
done
sed 's|"/usr/lib|"./root/usr/lib|' root/usr/share/vulkan/icd.d/radeon_icd.x86_64.json >radeon.json
