examplepluginsdir = $(docdir)/examples/plugins
dist_exampleplugins_DATA = \
	docs/examples/plugins/acme-dialect.c \
	docs/examples/plugins/exactly-one.c \
	docs/examples/plugins/go.c \
	docs/examples/plugins/iban.c \
	docs/examples/plugins/markdown.c \
	docs/examples/plugins/max-bytes.c

examplemappingsdir = $(docdir)/examples/mappings
dist_examplemappings_DATA = \
	docs/examples/mappings/acme.formats.json \
	docs/examples/mappings/chrono.formats.json \
	docs/examples/mappings/uuid.formats.json

mappingschemadir = $(docdir)
dist_mappingschema_DATA = docs/formats.schema.json

exampleplansdir = $(docdir)/examples/plans
dist_exampleplans_DATA = docs/examples/plans/orders.yaml

planschemadir = $(docdir)
dist_planschema_DATA = docs/plan.schema.json

exampleprogramsdir = $(docdir)/examples/programs
dist_exampleprograms_DATA = \
	docs/examples/programs/codec.c \
	docs/examples/programs/import.c \
	docs/examples/programs/registry.c
