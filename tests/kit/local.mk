TESTS += tests/kit/installed.sh
EXTRA_DIST += \
	tests/kit/installed.sh \
	tests/kit/keywords.c \
	tests/kit/shop.json \
	tests/kit/shop_test.go
