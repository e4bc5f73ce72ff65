/* pmconv example */
#include "tools/pmconv/session.h"

exit_status run_example(session *self) { return complain(self, NULL, "example is not ready"); }
