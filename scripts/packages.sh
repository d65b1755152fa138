# shellcheck shell=bash
# The system packages that ./dev needs. Each is a Debian name and a command that succeeds when it is there.

have() { command -v "$1" >/dev/null; }
python_has() {
    "${WINDSTREAM_TEST_PYTHON:-/usr/bin/python3}" -c "import importlib.util as u, sys; sys.exit(not u.find_spec('$1'))" 2>/dev/null
}
have_postgres() { compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || have initdb; }
have_admin_tool() { PATH=$PATH:/usr/sbin:/sbin have "$1"; }

missing=()

want() {
    local package=$1
    shift
    "$@" || missing+=("$package")
}

need_dotnet() {
    if ! have dotnet || ! dotnet --list-sdks | grep '^10\.' >/dev/null; then
        echo "Windstream needs the .NET 10 SDK. Install it from https://dotnet.microsoft.com/download and run this again." >&2
        exit 1
    fi
}

install_missing() {
    ((${#missing[@]})) || return 0
    local sudo=()
    ((EUID == 0)) || sudo=(sudo)
    if ! have apt-get || { ((EUID != 0)) && ! have sudo; }; then
        cat >&2 <<TEXT
These are missing, by their Debian names: ${missing[*]}
This script installs them only with apt-get, as root or through sudo. Install them yourself and run it again.
To run Windstream you need ecCodes and netCDF, and to build it npm:
  Fedora, RHEL:  sudo dnf install eccodes netcdf npm
  macOS:         brew install eccodes netcdf node
  conda:         conda install -c conda-forge eccodes libnetcdf nodejs
TEXT
        exit 1
    fi
    echo "Installing ${missing[*]}" >&2
    ${sudo[@]+"${sudo[@]}"} apt-get update -qq
    # Only promtool is wanted of Prometheus. A masked server starts neither now nor at boot.
    if [[ " ${missing[*]} " == *" prometheus "* && -d /run/systemd/system ]] && ! have prometheus; then
        ${sudo[@]+"${sudo[@]}"} systemctl mask prometheus.service
    fi
    ${sudo[@]+"${sudo[@]}"} env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
    missing=()
}

# The tool packages bring the libraries, whose own names change from release to release.
want_to_run() {
    need_dotnet
    want libeccodes-tools have bufr_dump
    want netcdf-bin have ncdump
    want npm have npm
}

need_to_run() {
    want_to_run
    install_missing
}

need_to_lint() {
    want_to_run
    want shellcheck have shellcheck
    install_missing
}

need_to_bench() {
    want_to_run
    want gcc have gcc
    want libc6-dev test -e /usr/include/stdio.h
    want libeccodes-dev test -n "$(find /usr/include /usr/local/include -name eccodes.h -print -quit 2>/dev/null)"
    want postgresql have_postgres
    install_missing
}

install_node_modules() {
    if [[ $1/package-lock.json -nt $1/node_modules/.package-lock.json ]]; then
        npm ci --prefix "$1" --ignore-scripts --no-audit --no-fund --loglevel=error
    fi
}

# The quick tests compare with independent readers, and start no server but Windstream itself.
need_to_test() {
    want_to_run
    want python3-xarray python_has xarray
    want python3-netcdf4 python_has netCDF4
    want python3-eccodes python_has eccodes
    want python3-pyproj python_has pyproj
    want python3-scipy python_has scipy
    install_missing
    install_node_modules tests/parquet
}

need_to_test_all() {
    need_to_test
    want python3-confluent-kafka python_has confluent_kafka
    want python3-protobuf python_has google.protobuf
    want protobuf-compiler have protoc
    want postgresql have_postgres
    want iproute2 have_admin_tool ip
    want socat have socat
    want chromium have chromium
    want mosquitto have_admin_tool mosquitto
    want mosquitto-clients have mosquitto_sub
    want git have git
    want docker-compose have docker-compose
    want kubernetes-client have kubectl
    want prometheus have promtool
    install_missing
    install_node_modules tests/manifests
}
