#pragma once

namespace detcert {

/// Claims that the test of each statement on the cells can both hold and fail. Made-up runs go
/// through the same measures as simulated ones: some as the paper describes them, and some that
/// contradict it in everything.
void check_statements_on_made_up_runs();

}  // namespace detcert
