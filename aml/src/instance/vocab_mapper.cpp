// Maps YAML that has no dialect. A sequence gives several values of its key. One that has no key of its own,
// being a root or an item, is a node with its items under rdf:value.

#include "instance/tree_root.hpp"
#include "yamlx/aml/mapper.hpp"
#include "yamlx/stream/batch.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

Term datatype_of(ScalarType type) {
  if (type == ScalarType::Boolean) return Term::XsdBoolean;
  if (type == ScalarType::Float) return Term::XsdDouble;
  return is_number(type) ? Term::XsdInteger : Term::XsdString;
}

class VocabMapper final : public Mapper {
 public:
  VocabMapper(std::string vocabulary, const Limits& limits, const MapperOptions& options, TripleSink& next)
      : vocabulary_(std::move(vocabulary)),
        limits_(limits),
        document_{options.base, options.earlier_documents},
        earlier_documents_(options.earlier_documents),
        out_(next) {}

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] {
      for (const Event& event : events) {
        if (is_content(event.kind)) take_content(event);
        if (ends_collection(event.kind)) take_end(event);
      }
    });
  }

  void flush() override { out_.flush(); }
  [[nodiscard]] std::uint64_t documents() const override { return document_.number - earlier_documents_; }

 private:
  struct Node {
    bool is_sequence = false;
    bool is_at_key = false;
    std::size_t iri_size = 0;  ///< of its own IRI in `iri_`, after which "/" and its current key follow
    std::size_t key_size = 0;
    std::uint64_t index = Triple::no_index;
  };

  void take_content(const Event& event) {
    if (nodes_.empty()) return take_root(event);
    Node& node = nodes_.back();
    if (node.is_at_key) return take_key(event);
    if (event.kind == EventKind::SequenceStart && node.index == Triple::no_index) {
      node.index = 0;
    } else if (event.kind != EventKind::Scalar) {
      put(TripleKind::NodeStart, event);
      if (node.index != Triple::no_index) append_path(iri_, node.index);
      open(event);
    } else {
      if (event.type != ScalarType::Null) put(TripleKind::Literal, event);
      end_value();
    }
  }

  void take_root(const Event& root) {
    if (is_empty_document(root)) return;
    ++document_.number;
    out_.add({.text = document_.iri, .position = root.position, .kind = TripleKind::DocumentStart});
    out_.add({.position = root.position, .kind = TripleKind::RootStart, .is_encoded = true});
    iri_ = TreeRoot{document_}.automatic_iri();
    open(root);
    if (root.kind != EventKind::Scalar) return;
    take_content(root);
    close();
  }

  void take_key(const Event& key) {
    if (key.kind != EventKind::Scalar) {
      throw InputError(codes::wrong_type, key.position, "expected a scalar as a key, found " + describe(key));
    }
    Node& node = nodes_.back();
    iri_.resize(node.iri_size);
    limits_.check_name_size(iri_.size() + key.text.size(), key.position);
    append_iri_segment(iri_ += '/', key.text);
    node.key_size = iri_.size() - node.iri_size;
    node.is_at_key = false;
  }

  void put(TripleKind kind, const Event& object) {
    const Node& node = nodes_.back();
    iri_.resize(node.iri_size + node.key_size);
    if (!node.is_sequence) {
      buffer_.assign(vocabulary_).append(iri_, node.iri_size + 1);
      out_.add_copy({.text = buffer_, .kind = TripleKind::Predicate});
    }
    out_.add_copy(
        {.text = kind == TripleKind::Literal ? canonical_text(object, buffer_) : "",
         .index = node.index,
         .position = object.position,
         .kind = kind,
         .multiplicity = node.index == Triple::no_index ? Multiplicity::Single : Multiplicity::Several,
         .is_keyless = node.is_sequence,
         .predicate = node.is_sequence ? Term::RdfValue : Term::Unlisted,
         .object = datatype_of(object.type)});
  }

  void open(const Event& start) {
    const bool is_mapping = start.kind == EventKind::MappingStart;
    nodes_.push_back({!is_mapping, is_mapping, iri_.size(), 0, is_mapping ? Triple::no_index : 0});
  }

  void take_end(const Event& end) {
    Node& node = nodes_.back();
    if (end.kind == EventKind::MappingEnd || node.is_sequence) return close();
    node.index = Triple::no_index;
    node.is_at_key = true;
  }

  void close() {
    iri_.resize(nodes_.back().iri_size);
    out_.add_copy({.text = iri_, .kind = TripleKind::NodeEnd, .is_placed = true});
    nodes_.pop_back();
    if (nodes_.empty()) {
      out_.add({.kind = TripleKind::DocumentEnd});
    } else {
      end_value();
    }
  }

  void end_value() {
    Node& node = nodes_.back();
    node.is_at_key = node.index == Triple::no_index;
    if (!node.is_at_key) ++node.index;
  }

  std::string vocabulary_;
  const Limits& limits_;
  DocumentIri document_;
  std::uint64_t earlier_documents_;
  Batch<Triple> out_;
  std::vector<Node> nodes_;
  std::string iri_;
  std::string buffer_;
};

}  // namespace

std::unique_ptr<Mapper> make_vocab_mapper(std::string vocabulary, const Limits& limits,
                                          const MapperOptions& options, TripleSink& next) {
  return std::make_unique<VocabMapper>(std::move(vocabulary), limits, options, next);
}

}  // namespace yamlx::aml
