CFLAGS = -std=gnu2x -O2 -g -Wall -Wextra

bin/pripeer bin/pribench bin/teipeer: LDLIBS = -lpri
bin/ss7peer: LDLIBS = -lss7
bin/dsppeer: LDLIBS = -lspandsp
bin/hdlcpeer: LDLIBS = -losmocore -lspandsp

# Built under another name first, because test projects may ask for the same peer at once.
BUILD = mkdir -p bin && $(CC) $(CFLAGS) -o $@.$$$$ $(filter %.c,$^) $(LDLIBS) && mv $@.$$$$ $@

bin/pripeer: $(wildcard pripeer/*.[ch]) wire.h
	$(BUILD)

bin/%: %.c wire.h
	$(BUILD)
