/* pmconv diff */
#include "tools/pmconv/session.h"

exit_status run_diff(session *self) { return complain(self, NULL, "diff is not ready"); }
