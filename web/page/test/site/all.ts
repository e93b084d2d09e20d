// The tests of the sites that glpc web writes. With GLPC_SOAK they take minutes.

import "./alone.ts";
import "./sharing.ts";
import "./versions.ts";
