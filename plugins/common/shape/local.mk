EXTRA_DIST += plugins/common/shape/shape.h plugins/common/shape/union.h plugins/common/shape/view.h
