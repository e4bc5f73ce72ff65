EXTRA_DIST += plugins/common/pattern/pattern.h
