#include "instance/trials.hpp"

#include <array>

#include "instance/node_reader.hpp"

namespace yamlx::aml {

struct Trials::Bench final : DiagnosticSink {
  Bench(Dialects& dialects, MappingChoice& choice)
      : validator(dialects.constraints().make_validator(dialects, *this)),
        out(*validator),
        reader({dialects, out, *this, nullptr, false, false}, choice) {}

  void report(const Diagnostic& diagnostic) override {
    if (diagnostic.severity == Severity::Warning) return;
    // To count it as a violation would choose a member by chance.
    if (diagnostic.code == codes::limit)
      throw InputError(codes::limit, diagnostic.position, diagnostic.message);
    if (diagnostic.code == codes::unknown_key) {
      ++verdict.unknown_keys;
    } else if (verdict.violations++ == 0) {
      first_violation = diagnostic;
    }
  }

  std::unique_ptr<TripleSink> validator;
  Batch<Triple> out;
  NodeReader reader;
  Verdict verdict;
  std::optional<Diagnostic> first_violation;
};

Trials::Trials(Dialects& dialects, MappingChoice& choice)
    : dialects_(dialects), choice_(choice), verdicts_(dialects.context().budget()) {}

Trials::~Trials() = default;

Verdict Trials::run(const NodeMapping& mapping, const Question& question, Detail detail) {
  const std::array<std::uint64_t, 3> key{static_cast<std::uint64_t>(question.node.head), mapping.number,
                                         question.entry_key != nullptr ? question.property.number + 1 : 0};
  if (detail == Detail::Counts) {
    if (const std::optional<Verdict> known = verdicts_.find(bytes_of(key))) return *known;
  }
  if (depth_ == benches_.size()) benches_.push_back(std::make_unique<Bench>(dialects_, choice_));
  Bench& bench = *benches_[depth_++];
  bench.verdict = {};
  bench.first_violation.reset();
  const Detail outer_detail = std::exchange(detail_, detail);
  bench.reader.read_as(mapping, question);
  bench.out.deliver();
  detail_ = outer_detail;
  if (--depth_ > 0) verdicts_.set(bytes_of(key), bench.verdict);
  if (detail == Detail::FirstViolation) first_violation_ = bench.first_violation;
  return bench.verdict;
}

}  // namespace yamlx::aml
