#!/usr/bin/env bash
# proved_digits.sh FOLDER CERTIFICATE: every digit of each proved eigenvalue in the folder's tables
# must be that of a disc in the certificate. The checks themselves read only a double of it.
set -euo pipefail

# The seventh column is `proved`.
values=$(grep -hE '^([^,]*,){6}1(,|$)' "$1"/{known-eigenvalues,printed-sign,chapman-jouguet}.csv | cut -d, -f5,6)
for value in ${values//,/ }; do
  grep -qF "\"$value\"" "$2" || { echo "FAILED: no proved disc is centred at $value"; exit 1; }
done
