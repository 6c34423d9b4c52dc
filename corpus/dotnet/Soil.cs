// What Garden.dll derives from. Build it with: mcs -t:library Soil.cs
using System.Collections;
using System.ComponentModel;

namespace Soil
{
    public interface INamed
    {
        string Name { get; }
        void Rename(string name);
    }

    public class Living : INotifyPropertyChanged
    {
        public static int Count { get { return 0; } }
        public int Age { get; private set; }
        public event PropertyChangedEventHandler PropertyChanged { add { } remove { } }
        public void Water(int litres) { }
    }

    public class Single<T> where T : new()
    {
        public static T Instance { get { return new T(); } }
        public T Twin(T other) { return other; }
    }

    public class Row : ArrayList { }
}

namespace Garden
{
    public class Seed
    {
        public int Size { get; set; }
    }
}
