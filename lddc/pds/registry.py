"""The PDS4 namespace registry, from the public records of the PDS Engineering Node.

A namespace is a mission's if the registry of April 2026 gives it that level, or its published
schema has `mission/` in its URI. That decides the URI wherever no source says which it is.
"""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple


class Archive(NamedTuple):
    """Where the registry says that a namespace lives."""

    namespace_base: str
    location_base: str
    urn_prefix: str
    bundle: str
    authority: str

    @property
    def follows_psa_guide(self) -> bool:
        """Whether underscores become path steps, with no `mission/` before them."""
        return self.urn_prefix == "urn:esa:psa:"


class Registration(NamedTuple):
    """A namespace's entry in the registry."""

    archive: Archive
    mission: bool
    lddtool_archive: Archive | None = None
    """Where LDDTool puts a namespace that is in use somewhere else."""


def _archive(place: str, agency: str, bundle: str = "system_bundle") -> Archive:
    authority = f"0001_{agency.upper().replace(':', '_')}_1"
    return Archive(f"http://{place}/", f"https://{place}/", f"urn:{agency}:", bundle, authority)


def _psa(bundle: str) -> Archive:
    return _archive("psa.esa.int/psa", "esa:psa", bundle)


def _entries(archive: Archive, others: str = "", missions: str = "") -> dict[str, Registration]:
    groups = ((others, False), (missions, True))
    return {id: Registration(archive, mission) for ids, mission in groups for id in ids.split()}


_PDS = "pds.nasa.gov/pds4"
_NASA = _archive(_PDS, "nasa:pds")
_DARTS = _archive("darts.isas.jaxa.jp/pds4", "jaxa:darts")
_VCO = _DARTS._replace(location_base="https://data.darts.isas.jaxa.jp/pub/pds4/")
_ISDA = _archive("isda.issdc.gov.in/pds4", "isro:isda")._replace(
    namespace_base="https://isda.issdc.gov.in/pds4/"
)

REGISTRY: Mapping[str, Registration] = MappingProxyType(
    _entries(
        _NASA,
        "alt ama atm cart ctli disp dph ebt exo geo geom img img_surface ml msn msn_surface"
        " msss_cam_mh multi naif nucspec ops particle pds ppi proc prov radar rings rs sb sbn sp"
        " speclib survey wave",
        missions="apex apollo bopps cassini chan1 clementine clipper clps cots_camera dart dawn"
        " dscovr galileo hst insight iras juno ladee lro lt lucy mars2020 mer mess mgn mgs mpf mro"
        " msl mvn near neas nh ody orex phoenix psyche vg1 vg2 vgr vikinglander viper",
    )
    | _entries(_NASA._replace(location_base=_NASA.namespace_base), missions="lcross")
    | _entries(_archive("psa.esa.int", "esa:psa", "psa_master"), "psa")
    | _entries(_psa("psa_master"), missions="asl")
    | _entries(
        _psa("bc"),
        missions="bc bc_mpo_bel bc_mpo_ber bc_mpo_isa bc_mpo_mag bc_mpo_mer bc_mpo_mgn bc_mpo_mix"
        " bc_mpo_mre bc_mpo_phe bc_mpo_sim bc_mpo_six bc_mpo_srn bc_mtm_cam",
    )
    | _entries(_psa("em16"), missions="em16 em16_tgo_acs em16_tgo_cas em16_tgo_frd em16_tgo_nmd")
    | _entries(
        _psa("emrsp"),
        missions="emrsp emrsp_rm emrsp_rm_arm emrsp_rm_clu emrsp_rm_ise emrsp_rm_loc emrsp_rm_mic"
        " emrsp_rm_mis emrsp_rm_mom emrsp_rm_nav emrsp_rm_pan emrsp_rm_rls emrsp_rm_wis",
    )
    | _entries(_psa("giotto"), missions="giotto")
    | _entries(
        _psa("juice"),
        missions="juice juice_3gm juice_gala juice_haa juice_janus juice_jmag juice_jmc"
        " juice_majis juice_navcam juice_pephi juice_peplo juice_pride juice_radem juice_rime"
        " juice_rpwi juice_swi juice_uvs",
    )
    | _entries(_psa("smart1"), missions="smart1")
    | _entries(_psa("vex"), missions="vex")
    | _entries(
        _DARTS,
        "darts",
        missions="bc_mmo_mdm bc_mmo_mgf bc_mmo_mppe bc_mmo_msasi bc_mmo_pwi bc_mmo_spm hisaki hyb2"
        " mmx slim sln",
    )
    | _entries(_archive("www.kari.re.kr/kpds", "kari:kpds"), "kpds", missions="kplo")
    | _entries(_archive(_PDS, "ros:rssa"), "rssa")
    | _entries(_archive("voparis-ns.obspm.fr/pds4", "vespa:epn"), "epn")
    | {
        "vco": Registration(_VCO, True, _archive(_PDS, "jaxa:darts")),
        "isda": Registration(_ISDA, False, _archive(_PDS, "isro:isda")),
    }
)
"""Every registered namespace id."""
