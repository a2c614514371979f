# The address and the port are set on the command line, where no fault in the config can change them.
port=${RSYNC_EXAMPLE_PORT:-18873}
server=rsync://127.0.0.1:$port
# start.sh links this to a new scratch folder for each fault.
scratch=$OUTPUTDIR/scratch
