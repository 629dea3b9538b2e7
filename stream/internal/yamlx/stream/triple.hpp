#pragma once

// A graph as a series of nested nodes. The subject of each triple is the innermost open node. A node's IRI
// comes at its end, since any of its keys can change it.
//
//   graph     := DocumentStart (root | Resolution)* DocumentEnd
//   root      := RootStart statement* NodeEnd
//   statement := Predicate? (Literal | Constant | Link | Forward | NodeStart statement* NodeEnd)
//              | ValuesEnd | Unmapped | root

#include <cstdint>
#include <string_view>

#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/position.hpp"
#include "yamlx/stream/sink.hpp"
#include "yamlx/stream/terms.hpp"

namespace yamlx {

enum class TripleKind : std::uint8_t {
  Literal,     ///< the object is `text`, with the datatype `object`
  Constant,    ///< the object is the term `object`
  Link,        ///< the object is the IRI `text`
  Forward,     ///< the object is a node whose IRI is not known yet
  NodeStart,   ///< the object is a nested node, which is now open; `text`: its key under `mapKey`
  RootStart,   ///< opens a node that is nested in no other, such as a declaration; `text`: its JSON Pointer
  NodeEnd,     ///< `text`: the node's IRI, if the sink has asked for IRIs
  Predicate,   ///< `text`: the IRI of the next statement's predicate, which is `Term::Unlisted`
  Resolution,  ///< `text`: the object of the oldest `Forward` that has had none; empty if it leads nowhere
  ValuesEnd,   ///< a property with a least number of values has had `index` of them
  Unmapped,    ///< a value that gave no triple, and has been reported
  DocumentStart,  ///< `text`: the document's IRI
  DocumentEnd,
};

/// How an object stands to the others of its property.
enum class Multiplicity : std::uint8_t {
  Single,
  Several,
  ListFirst,  ///< starts an RDF collection, which is the property's real object
  ListNext,
};

/// Whether the object is an item of an RDF collection.
constexpr bool is_in_list(Multiplicity multiplicity) {
  return multiplicity == Multiplicity::ListFirst || multiplicity == Multiplicity::ListNext;
}

struct Triple {
  static constexpr std::uint64_t no_index = PathStep::no_index;

  std::string_view text{};
  std::uint64_t index = no_index;  ///< the object's place in the sequence that it is written in
  Position position{};             ///< of the object
  TripleKind kind = TripleKind::Literal;
  Multiplicity multiplicity = Multiplicity::Single;
  bool is_link = false;     ///< for a node that opens: it is only named here, and described elsewhere
  bool is_keyless = false;  ///< the property's name is not written, as under `mapKey` and `mapValue`
  bool is_encoded = false;  ///< for `RootStart`: it is the root of the document itself
  bool is_placed = false;   ///< for `NodeEnd`: its IRI extends its place's automatic one, which is unique
  Term predicate{};
  Term object{};
  std::uint32_t source = 0;  ///< the number of the property mapping that made the triple
  std::uint32_t shape = 0;   ///< for a node that opens: the number of its node mapping
};

using TripleSink = Sink<Triple>;

}  // namespace yamlx
