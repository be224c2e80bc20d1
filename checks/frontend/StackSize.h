// The stack that the plugin and the command give to the analysis.
#pragma once

namespace vintv::frontend {

/// Lowering recurses as deep as expressions nest. Only the pages that are used
/// take up memory.
constexpr unsigned AnalysisStackSize = 512U << 20;

} // namespace vintv::frontend
