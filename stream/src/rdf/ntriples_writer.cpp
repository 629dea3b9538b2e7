#include <string>
#include <vector>

#include "yamlx/stream/text.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx {
namespace {

class NTriplesWriter final : public Writer<Triple> {
 public:
  NTriplesWriter(Output& output, const Terms& terms) : Writer(output), terms_(terms) {}

  void write(std::span<const Triple> triples) override {
    for (const Triple& triple : triples) {
      switch (triple.kind) {
        case TripleKind::RootStart:
          parent_sizes_.push_back(0);
          subject_ = triple.text;
          break;
        case TripleKind::NodeStart: write_nested(triple); break;
        case TripleKind::NodeEnd:
          subject_.resize(parent_sizes_.back());
          parent_sizes_.pop_back();
          break;
        case TripleKind::Literal: write_literal(triple); break;
        case TripleKind::Constant:
          start_statement(triple);
          end_statement(terms_.iri(triple.object));
          break;
        case TripleKind::Unmapped: break;
      }
    }
  }

 private:
  void write_nested(const Triple& triple) {
    start_statement(triple);
    parent_sizes_.push_back(subject_.size());
    subject_ += '/';
    append_iri_segment(subject_, triple.key);
    if (triple.index != Triple::no_index) append_path(subject_, triple.index);
    if (triple.is_lone_item) subject_ += "/0";
    end_statement(subject_);
  }

  void write_literal(const Triple& triple) {
    start_statement(triple);
    put_quoted(out(), triple.text);
    const std::string_view datatype = terms_.iri(triple.object);
    if (datatype.starts_with(xsd_namespace) && datatype.substr(xsd_namespace.size()) == "string") {
      return out().put(" .\n");
    }
    out().put("^^");
    end_statement(datatype);
  }

  void start_statement(const Triple& triple) {
    out().put('<');
    out().put(subject_);
    out().put("> <");
    out().put(terms_.iri(triple.predicate));
    out().put("> ");
  }

  void end_statement(std::string_view iri) {
    out().put('<');
    out().put(iri);
    out().put("> .\n");
  }

  const Terms& terms_;
  std::string subject_;  ///< the innermost open node's IRI, which starts with that of each node around it
  std::vector<std::size_t> parent_sizes_;
};

}  // namespace

std::unique_ptr<Writer<Triple>> make_ntriples_writer(Output& output, const Terms& terms) {
  return std::make_unique<NTriplesWriter>(output, terms);
}

}  // namespace yamlx
