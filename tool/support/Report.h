// The types of the report, under their own names.
#pragma once

#include "advise/Report.h"

namespace vintv::tool {

using advise::AccessReport;
using advise::AllChecks;
using advise::Check;
using advise::Diagnostic;
using advise::Fix;
using advise::FunctionReport;
using advise::InputValue;
using advise::IntervalReport;
using advise::Location;
using advise::NamedText;
using advise::Note;
using advise::ProofRecord;
using advise::RecordedOpenCall;
using advise::RecordedStatement;
using advise::RecordedTerm;
using advise::Report;
using advise::Verdict;
using advise::Witness;
using advise::WitnessCall;

} // namespace vintv::tool
