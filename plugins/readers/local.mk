include plugins/readers/yaml/local.mk
include plugins/readers/plan/local.mk
include plugins/readers/common/local.mk
include plugins/readers/json5/local.mk
include plugins/readers/toml/local.mk
