package isa

// BridgeHeads names the procedure that the compiler adds to a bridge. Its one clause calls each
// procedure that the bridge's source defines, which tells those from the stand-ins beside them.
const BridgeHeads = "$heads"
