include plugins/targets/rust/local.mk
include plugins/targets/zod/local.mk
include plugins/targets/typescript/local.mk
include plugins/targets/python/local.mk
