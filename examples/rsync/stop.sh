# Stops the daemon, shows its log and removes the scratch folder.
. ./settings.sh
folder=$(cd -P "$scratch" && pwd) || exit 1
kill "$(cat "$folder/daemon.pid")"
stopped=$?
cat "$folder/daemon.log"
rm -rf "$folder" "$scratch"
exit $stopped
