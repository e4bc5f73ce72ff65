TESTS += tests/compatibility/kept.sh
EXTRA_DIST += \
	tests/compatibility/1.0/kept.formats.json \
	tests/compatibility/1.0/plan.schema.json \
	tests/compatibility/1.0/plan.yaml \
	tests/compatibility/1.0/plugin.c \
	tests/compatibility/1.1/kept.consumer.json \
	tests/compatibility/1.1/plugin.c \
	tests/compatibility/1.1/stops.schema.json \
	tests/compatibility/abi \
	tests/compatibility/kept.sh \
	tests/compatibility/libpmconv-kit.abi \
	tests/compatibility/libpmconv.abi
