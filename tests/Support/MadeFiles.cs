namespace Windstream.Tests.Support;

/// <summary>Files that a Python script writes into a temporary folder, once for a class of tests.</summary>
public abstract class MadeFiles : IDisposable
{
    private readonly TempFolder _folder = new();

    protected MadeFiles(string script) => Tool.Python("import os, sys; os.chdir(sys.argv[1])\n" + script, _folder.Path);

    public string this[string name] => _folder.PathOf(name);

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }
}
