# Linking

linked := false;
ModuleLoad := proc() linked := false; NULL end proc;

FindLibrary := proc()
    local places, place;
    if getenv("TRISET_LIBRARY") <> NULL then return getenv("TRISET_LIBRARY") end if;
    places := [cat(kernelopts('homedir'), "/.local"), "/usr/local", "/usr"];
    for place in map(cat, places, "/lib/libtriset.so.0") do
        if FileTools:-Exists(place) then return place end if
    end do;
    error "libtriset.so.0 is not installed under any of %1: call Triset:-Link(path)", places
end proc;

Link := proc(path::string, $)
    if not FileTools:-Exists(path) then error "the library %1 does not exist", path end if;
    linked := false;
    Declare(FileTools:-AbsolutePath(path));
    linked := true;
    NULL
end proc;
