if HAVE_GTEST
check_PROGRAMS += tests/zod/test_zod
TESTS += tests/zod/test_zod
endif
tests_zod_test_zod_LDFLAGS = $(TEST_LINK_FLAGS)
tests_zod_test_zod_LDADD = $(TEST_LIBS)
tests_zod_test_zod_SOURCES = \
	tests/zod/extension.cpp \
	tests/zod/generating.hpp \
	tests/zod/output.cpp \
	tests/zod/running.cpp
EXTRA_DIST += \
	tests/zod/1.0/program.ts \
	tests/zod/1.0/shop.json \
	tests/zod/cases.json \
	tests/zod/golden/menu.json \
	tests/zod/golden/menu.types.ts \
	tests/zod/golden/menu.zod.ts \
	tests/zod/golden/order.json \
	tests/zod/golden/order.types.ts \
	tests/zod/golden/order.zod.ts \
	tests/zod/golden/pet.json \
	tests/zod/golden/pet.types.ts \
	tests/zod/golden/pet.zod.ts \
	tests/zod/native.json \
	tests/zod/native.ts \
	tests/zod/package.json \
	tests/zod/usage.ts \
	tests/zod/verdicts.ts
