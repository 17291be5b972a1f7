"""Format 2 enforces what it states or refuses it, as an oracle reads it in the source."""

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.lower.drawn import trial
from tests.lower.drawn.labels import Labels
from tests.lower.drawn.oracle import Oracle
from tests.lower.drawn.sources import draw_sources


@settings(max_examples=12)
@given(random=st.randoms(use_true_random=True), im=st.sampled_from(["1G00", "1Q00"]))
def test_the_schemas_give_the_verdicts_of_the_source(tmp_path_factory, random, im):
    folder, sources = tmp_path_factory.mktemp("drawn"), draw_sources(random)
    oracle, compilation = Oracle(sources), trial.from_yaml(sources, folder, im)
    trial.check_refusal(compilation, oracle)
    for build in compilation.builds:
        labels = Labels(random, oracle).draw(150)
        for each in (build, trial.from_xml(trial.converted(build, folder), im)):
            trial.check_verdicts(*trial.schemas(each), build.im, oracle, labels)
