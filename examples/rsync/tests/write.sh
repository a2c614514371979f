# The surveyor can upload with the password.
set -eu
. ./settings.sh
echo 'density 310' > "$scratch/sample.txt"
rsync --password-file="$scratch/password" "$scratch/sample.txt" "rsync://surveyor@127.0.0.1:$port/upload/"
cmp "$scratch/sample.txt" "$scratch/shares/upload/sample.txt"
