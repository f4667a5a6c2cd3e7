#!/bin/sh
# Makes tests/peers/pripeer act for `isdn certify --command`.
# Usage: pripeer-action.sh FIFO LOG, where pripeer reads its commands from FIFO and writes its events to LOG.
set -eu

# pripeer numbers its calls, and the tester always means the latest.
id=$(sed -n 's/^{"event":"\(setup\|calling\)","id":\([0-9]*\).*/\2/p' "$2" | tail -n 1)

case $ISDN_ACTION in
dial) command="call $ISDN_NUMBER 5551234" ;;
seize) command="call - 5551234" ;;
digits) command="digits $id $ISDN_NUMBER" ;;
proceed | alert | answer) command="$ISDN_ACTION $id" ;;
reject | hangup) command="hangup $id $ISDN_CAUSE" ;;
restart) command="restart $ISDN_CHANNEL" ;;
*) exit 77 ;;
esac
echo "$command" >"$1"
