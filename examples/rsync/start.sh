# Starts the daemon in a scratch folder, and exits once it listens.
set -eu
. ./settings.sh
config=$PWD/run/rsyncd.conf

ln -s "$(mktemp -d)" "$scratch"
cd -P "$scratch"
mkdir -p shares/public shares/upload
echo 'depth 1.20 m' > shares/public/survey.txt
# If root starts the daemon, it runs as the user nobody.
chmod a+rx . shares shares/public
chmod a+r shares/public/survey.txt
chmod a+rwx shares/upload
(
    umask 077
    od -An -N12 -tx1 /dev/urandom | tr -d ' ' > password
    echo "surveyor:$(cat password)" > rsyncd.secrets
)

rsync --daemon --no-detach --address=127.0.0.1 --port="$port" --config="$config" --log-file="$PWD/daemon.log" &
echo $! > daemon.pid
until grep -qs 'listening on port' daemon.log && rsync --contimeout=2 "$server/" > /dev/null 2>&1; do
    if ! kill -0 $! 2> /dev/null; then
        cat daemon.log
        exit 1
    fi
    sleep 0.05
done
