include plugins/readers/yaml/local.mk
include plugins/readers/plan/local.mk
