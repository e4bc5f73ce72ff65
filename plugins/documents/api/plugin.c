#include "plugins/documents/api/api.h"

static pm_status start(pm_registrar *registrar) {
    pm_register_document(registrar, &openapi_kind);
    pm_register_document(registrar, &swagger_kind);
    return pm_register_document(registrar, &asyncapi_kind);
}

PM_PLUGIN("api-documents", PM_VERSION, start);
