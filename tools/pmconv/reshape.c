/* pmconv reshape */
#include "tools/pmconv/session.h"

exit_status run_reshape(session *self) { return complain(self, NULL, "reshape is not ready"); }
