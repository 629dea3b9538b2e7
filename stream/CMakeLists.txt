yamlx_add_library(stream BY_FOLDER
  compression/compressing_sink.cpp
  compression/decompressing_source.cpp
  compression/gzip.cpp
  compression/zstd.cpp
  core/characters.cpp
  core/iri.cpp
  core/json_pointer.cpp
  core/limits.cpp
  core/origins.cpp
  core/quoting.cpp
  core/spelling_guess.cpp
  core/wording.cpp
  io/allowed_folders.cpp
  io/decoder.cpp
  io/drafts.cpp
  io/file.cpp
  io/file_text.cpp
  io/files_below.cpp
  io/guarded_sink.cpp
  io/input.cpp
  io/kept_text.cpp
  io/lazy_library.cpp
  io/links.cpp
  io/output.cpp
  io/replacing_sink.cpp
  io/schema_source.cpp
  io/source_lines.cpp
  io/split_files.cpp
  io/token_end.cpp
  memory/anchor_recorder.cpp
  memory/hash_index.cpp
  memory/key_join.cpp
  memory/key_store.cpp
  memory/memory_budget.cpp
  memory/page_cache.cpp
  memory/page_stock.cpp
  memory/reserved_region.cpp
  memory/slot_table.cpp
  memory/spill_buffer.cpp
  memory/tape.cpp
  rdf/graph_writer.cpp
  rdf/jsonld_writer.cpp
  rdf/lexical_forms.cpp
  rdf/ntriples_writer.cpp
  rdf/read/cursor.cpp
  rdf/read/rdf_reader.cpp
  rdf/read/term_reader.cpp
  rdf/read/terminals.cpp
  rdf/read/turtle_parser.cpp
  rdf/statement_stack.cpp
  rdf/terms.cpp
  rdf/turtle_writer.cpp
  reshape/block_style.cpp
  reshape/selected_paths.cpp
  reshape/selector.cpp
  resolve/alias_replacer.cpp
  resolve/canonical_text.cpp
  resolve/json_numbers.cpp
  resolve/open_collections.cpp
  resolve/plain_type.cpp
  resolve/repeated_key_check.cpp
  resolve/resolver.cpp
  resolve/scalar_typer.cpp
  resolve/surprises.cpp
  resolve/tree.cpp
  resolve/tree_checks.cpp
  text/pattern.cpp
  threads/handoff.cpp
  threads/processors.cpp
  threads/thread_pool.cpp
  yaml/marks/mark_reader.cpp
  yaml/marks/mark_writer.cpp
  yaml/parse/block_parser.cpp
  yaml/parse/block_scalar.cpp
  yaml/parse/flow_parser.cpp
  yaml/parse/json_rules.cpp
  yaml/parse/line_reader.cpp
  yaml/parse/plain_scalar.cpp
  yaml/parse/prefix_parser.cpp
  yaml/parse/quoted_scalar.cpp
  yaml/parse/space_watch.cpp
  yaml/parse/stream_parser.cpp
  yaml/scan/classify.cpp
  yaml/scan/scanner.cpp
  yaml/scan/window.cpp
  yaml/tag_handles.cpp
  yaml/write/event_writer.cpp
  yaml/write/json_writer.cpp
  yaml/write/node_writer.cpp
  yaml/write/scalar_writer.cpp
  yaml/write/yaml_writer.cpp
)

pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET GLOBAL libpcre2-8)
target_compile_definitions(yamlx_stream PRIVATE PCRE2_CODE_UNIT_WIDTH=8)
target_link_libraries(yamlx_stream PRIVATE PkgConfig::pcre2 Boost::headers Threads::Threads ${CMAKE_DL_LIBS})

yamlx_load_lazily(yamlx_stream z zlib.h)
yamlx_load_lazily(yamlx_stream zstd zstd.h)

pkg_check_modules(xxhash REQUIRED libxxhash)  # used as a header alone
target_include_directories(yamlx_stream SYSTEM PRIVATE ${xxhash_INCLUDE_DIRS})

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_sources(yamlx_stream PRIVATE src/yaml/scan/classify_avx2.cpp)
  set_source_files_properties(src/yaml/scan/classify_avx2.cpp PROPERTIES COMPILE_OPTIONS -mavx2
                              SKIP_UNITY_BUILD_INCLUSION ON)
endif()
