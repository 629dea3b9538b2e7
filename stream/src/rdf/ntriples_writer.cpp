#include <fmt/core.h>

#include "rdf/graph_writer.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx {
namespace {

class NTriplesWriter final : public GraphWriter {
 public:
  using GraphWriter::GraphWriter;

 private:
  void start_description(std::string_view subject) override {
    if (is_blank(subject)) return static_cast<void>(line_start_.assign(subject).append(" <"));
    line_start_.resize(subject.size() + 4);
    line_start_[0] = '<';
    copy_text("> <", copy_text(subject, line_start_.data() + 1));
  }

  void put(const Statement& statement) override {
    const Multiplicity multiplicity = statement.head.multiplicity;
    if (multiplicity == Multiplicity::ListNext) {
      start_in_cell("rest");
    } else {
      out().put(line_start_);
      out().put(predicate_of(statement));
      out().put("> ");
    }
    if (is_in_list(multiplicity)) {
      start_cell();
    }
    put_object(statement);
  }

  void end_list() override {
    start_in_cell("rest");
    out().put(fmt::format("<{}nil> .\n", rdf_namespace));
  }

  void end_description() override {}

  [[gnu::noinline]] void start_cell() {
    out().put(fmt::format("_:cell{} .\n", ++cells_));
    start_in_cell("first");
  }

  [[gnu::noinline]] void start_in_cell(std::string_view predicate) {
    out().put(fmt::format("_:cell{} <{}{}> ", cells_, rdf_namespace, predicate));
  }

  void put_object(const Statement& statement) {
    if (statement.head.kind == TripleKind::Literal) {
      put_quoted(out(), statement.text);
      if (!language().empty()) return out().put(fmt::format("@{} .\n", language()));
      if (statement.head.object == Term::XsdString) return out().put(" .\n");
      out().put("^^");
    } else if (is_blank(statement.text) && statement.head.kind == TripleKind::Link) {
      out().put(statement.text);
      return out().put(" .\n");
    }
    out().put('<');
    out().put(statement.head.kind == TripleKind::Link ? statement.text : object_term_of(statement));
    out().put("> .\n");
  }

  std::string line_start_;
  std::uint64_t cells_ = 0;  ///< of all lists so far
};

}  // namespace

std::unique_ptr<RdfWriter> make_ntriples_writer(Output& output, const Terms& terms, MemoryBudget& budget) {
  return std::make_unique<NTriplesWriter>(output, terms, budget);
}

}  // namespace yamlx
