# A GitLab pipeline with one job for each compiler and shard:
#   yamlx examples/ci/matrix.yaml --set shards=3 -o .gitlab-ci.yml
--- @@vars
shards: @@default(2) *shards
compilers:
  gcc: {image: "gcc:14", required: true}
  clang: {image: "silkeh/clang:19", required: false}
---
stages: [test]

: @@inject @@merge @@concat @@for(compiler, @@entries *compilers) @@for(shard, @@range [1, *shards])
  @@interpolate test-${compiler.key}-${shard}:
    stage: test
    image: &image @@concat [*compiler.value.image]
    variables: {BUILD_IMAGE: *image}
    allow_failure: @@unless(*compiler.value.required) true
    script:
      - @@interpolate ./run-tests --shard ${shard}/${shards} --report $CI_JOB_ID.xml
