#pragma once

// The steps of compiling. They throw `InputError`.

#include "validators/core/schema_errors.hpp"
#include "validators/shacl/shapes/shapes.hpp"

namespace yamlx::shacl {

/// `room` is how many bytes all further paths may take.
Path read_path(Shapes& shapes, const ShapesGraph::Property& path, const Limits& limits, std::uint64_t& room);

/// Gives the shape that a node is, which may not have been read yet.
using FindShape = FunctionRef<const Shape*(const ShapesGraph::Resource&)>;

/// Adds the constraints of one component that the node declares.
void read_constraints(Shapes& shapes, const ShapesGraph::Resource& node, Component component, Shape& shape,
                      FindShape find_shape);

/// What a shapes graph may have beside SHACL Core. Whatever could change a verdict is an error, and what
/// SHACL gives no meaning is a warning.
class ForeignVocabulary {
 public:
  ForeignVocabulary(const ShapesGraph& source, validators::SchemaErrors& errors, DiagnosticSink& warnings);

  void check_shape(const ShapesGraph::Resource& shape);

 private:
  void check_graph_property(const ShapesGraph::Property& property);
  void add_parameters_of(const ShapesGraph::Resource& component);
  void refuse(const ShapesGraph::Property& property, std::string_view what);
  void warn_of_unknown(const ShapesGraph::Property& property);

  const ShapesGraph& source_;
  validators::SchemaErrors& errors_;
  DiagnosticSink& warnings_;
  std::set<std::string_view> custom_parameters_;
  std::set<std::string_view> warned_of_;
};

/// Warns of what is well-formed but checks nothing, such as sh:flags without sh:pattern.
void warn_of_slips(const ShapesGraph& source, DiagnosticSink& warnings);

/// Sets `Shapes::subclasses`, once the targets have been read.
void list_subclasses_of_targets(Shapes& shapes);

/// Finds the recursion among the shapes and decides how each is evaluated, and what the loaders must keep.
void plan_evaluation(Shapes& shapes, const Limits& limits);

}  // namespace yamlx::shacl
