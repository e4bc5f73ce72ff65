TESTS += tests/kit/installed.sh
EXTRA_DIST += \
	tests/kit/abi \
	tests/kit/growth.suppressions \
	tests/kit/installed.sh \
	tests/kit/keywords.c \
	tests/kit/libpmconv-kit.abi \
	tests/kit/shop.json \
	tests/kit/shop_test.go
