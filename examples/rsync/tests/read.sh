# Anyone can download from the public share, and nobody can upload to it.
set -eu
. ./settings.sh
rsync "$server/public/survey.txt" "$scratch/downloaded.txt"
cmp "$scratch/shares/public/survey.txt" "$scratch/downloaded.txt"
if rsync "$scratch/downloaded.txt" "$server/public/" 2> /dev/null; then
    echo 'the public share accepted an upload'
    exit 1
fi
