import type { Phrases, PlainWords } from './words.js';

const list = (text: string): Phrases[] => text.split(';');

/** English, which `interpret` reads unless its `words` option says otherwise. */
export const englishWords: PlainWords = {
  plurals: [
    [/^times$/, 'count'],
    [/(?<=..)(ies|ie|(?<![aeiou])y)$/, 'i'],
    [/(?<=.[sxzo]|[cs]h)es?$/, ''],
    [/(?<=.[^s])s$/, ''],
  ],
  endings: [
    [/(?<=.{5})li$/, ''],
    [/(?<=...)(ing|ed|ance|ment|ion|ure|al|ee|ic)$/, ''],
    [/(?<=....)(er|or)$/, ''],
    [/(?<=...)[ei]$/, ''],
    [/(?<=.(.))\1$|(?<=..[^s])s$/, ''],
  ],
  plural: /[^s]s$|^(people|staff|those|any|every)/,
  participle: /ed$/,
  fillers:
    'a,an,the,all,any,some,every,show,find,list,get,give,search,look,looking,see,want,need,please,show me,find me,give me,get me,my,i,am,would like,we,us,our,' +
    'that,which,who,whose,what,where,is,are,was,were,be,been,it,its,they,their,there,do,does,did,can,got,of,in,on,at,' +
    'for,from,by,to,as,about,with,has,have,having,and,but,also,only,just,still,yet,already,currently,either,both,' +
    'made,using,based,marked,allowed,included,friendly,per,each,containing,mentioning,regarding,s,m,anywhere,' +
    'number of,his,her,whom,how,how many,how much,when,you,tell me,had,being,them,these,this,among,across,will,should,could,would,than,now,right now,so far,too,very,really,via,part of',
  openings:
    'what,which,who,whom,where,when,how,how many,how much,count,return,list,show,give,find,get,tell,display,provide,' +
    "compute,retrieve,identify,are there,is there,do you have,can you,could you,please,i,i'd,i'm,like to,for each,among",
  counted: 'how many,number of,count of,names of',
  summaries:
    'average,mean,total,sum,minimum,maximum,min,max,different,distinct,unique,number,details,information',
  topics: 'about,regarding,mentioning,containing,on the subject of,word,words',
  me: { value: 'me,myself', owner: 'my,mine', subject: 'i' },
  verbs:
    'located,living,live,lives,working,work in,work at,works,written,belonging,going,flying,coming,costing,costs,take,' +
    'takes,taking,ready,handled,managed,raised,submitted,reported,knows,know,speaks,speak,offering,featuring,spent,treated',
  articles: 'the,a,an',
  of: 'of',
  things:
    'thing,item,result,record,entry,row,one,stuff,anything,everything,something,anyone,everyone,those,new,' +
    // What follows a value, as in "business class".
    'class,level,tier,status,stage,type,category,department,team,style,color,brand,industry',
  rows: {
    'people,person,user,member,employee,staff,customer,client,contact,lead,candidate,student,patient':
      'email,phone,age,gender,department,role,salary,company,country,grade,plan',
    'deal,opportunity,account,company,vendor,plan': 'stage,probability,industry,revenue,company,plan',
    'product,listing,ad': 'price,stock,brand',
    'order,invoice,payment,transaction,purchase,charge,expense,shipment,booking':
      'amount,total,paid,carrier,customer,shipped',
    'property,home,place,hotel,restaurant': 'bedroom,bed,amenity,city,cuisine,neighborhood',
    'flight,trip,ticket': 'airline,origin,departure,depart,destination,stop,cabin',
    'car,vehicle': 'mileage,make,fuel,horsepower',
    'job,role,position': 'salary,remote,company',
    'mail,email,message': 'subject,sender',
    'issue,ticket,task,case,project': 'assignee,priority,state,status,due,severity',
    'log,event,request,message': 'level,timestamp,severity,service,venue',
    'server,machine,host,device': 'hostname,cpu,os',
    'file,document,photo,video': 'owner,extension,download,view',
    'book,article,post,course': 'author,isbn,page,instructor',
    'film,movie,song,track,music,game': 'genre,director,artist',
    'recipe,dish,meal,food': 'cuisine,ingredient,calorie,serving,diet',
  },
  minor: 'is,has,at,on,of,in,num,number,count,total,date,time,id,name,allowed,contains,url',
  not:
    'not,no,nothing,non,never,without,except,except for,excluding,exclude,other than,apart from,neither,nor,outside,' +
    "lacking,missing,isn't,aren't,wasn't,weren't,don't,doesn't,didn't,hasn't,haven't",
  all: 'all,any,every,anything,everything,anyone,everyone,anywhere',
  but: 'but',
  notAfter: 'free',
  free: 'free',
  notPrefixes: 'un,non,in',
  opposites: {
    direct: 'stops',
    'out of stock,sold out': 'stock',
    'open,pending,unfinished': 'completed',
    'onsite,on site': 'remote',
    'one way': 'round trip',
    private: 'public',
    public: 'private',
    disabled: 'enabled',
  },
  or: 'or,/',
  and: 'and,&',
  with: 'with,has,have,having,in,part of',
  by: 'by',
  is: 'is,are,was,were,equals,=',
  relatives: 'that,which,whose name',
  links: 'a,an,the,of,as,in,on,at,to,for,by,with,from,either',
  states: {
    true: 'true,yes,enabled',
    false: 'false,disabled,off',
    missing: 'empty,blank,missing,unknown,none',
  },
  matches: {
    contains:
      'has the word,has the substring,contain,include,contains,containing,includes,including,mentions,mentioning,matching,like',
    starts: 'start with,begin with,starts with,starting with,begins with,beginning with',
    ends: 'end with,end in,ends with,ending with,ends in,ending in',
  },
  compare: {
    '>': 'over,above,more,greater,higher,bigger,larger,exceeding,exceeds,>',
    '>=': 'at least,min,minimum,no less,no fewer,starting at,>=,≥',
    '<': 'under,below,less,fewer,lower,smaller,<',
    '<=': 'at most,up to,budget of,max,maximum,no more,within,<=,≤',
    '=': 'exactly,equal to',
  },
  compareAfter: {
    '>=': '+,plus,or more,or higher,or above,or over,or better,or greater,or worse,or later,or newer,or after,and up,and above,and over,and later,onwards,minimum,at least',
    '<=': 'or less,or fewer,or lower,or below,or under,or earlier,or before,and under,and below,and earlier,max,maximum,at most',
  },
  about: 'about,around,roughly,approximately',
  rates:
    'long,tall,away,an hour,a day,a night,a week,a month,a year,per hour,per day,per night,per week,per month,per year',
  than: 'than',
  between: 'between,from',
  to: 'to,-,..,through,until,till',
  numbers: {
    ...list('zero;one,single;two;three;four;five;six;seven;eight;nine;ten;eleven;twelve'),
    0.5: 'half a,half an',
    15: 'fifteen',
    20: 'twenty',
    30: 'thirty',
    40: 'forty',
    50: 'fifty',
    100: 'a hundred,one hundred',
  },
  multipliers: { k: 'k,thousand,grand', m: 'm,million,mil', b: 'b,bn,billion' },
  when: {
    '>': 'after,later than,newer than,>',
    '>=': 'since,starting,on or after,>=',
    '<': 'before,earlier than,older than,prior to,pre,<',
    '<=': 'until,till,up to,by,through,on or before,<=',
    '=': 'in,on,during,from,for',
  },
  days: {
    yesterday: 'yesterday,last night',
    today: 'today,tonight,this morning',
    tomorrow: 'tomorrow',
    now: 'now',
  },
  nearby: {
    last: 'last,previous',
    this: 'this,current,start of the,start of this,beginning of the',
    next: 'next,coming,within next,within the next',
    past: 'past,the last,within last,within the last,within the past,over the last,over the past',
    within: 'within,in,for',
  },
  periods: {
    s: 'second,seconds,sec',
    min: 'minute,minutes,min,mins',
    h: 'hour,hours,hr,hrs,h',
    day: 'day,days,d',
    week: 'week,weeks,w',
    month: 'month,months',
    quarter: 'quarter',
    year: 'year,years,yrs,y',
  },
  ago: 'ago,old',
  weekend: 'weekend',
  months: list(
    'january,jan;february,feb;march,mar;april,apr;may;june,jun;july,jul;august,aug;september,sep,sept;october,oct;november,nov;december,dec',
  ),
  ordinals: list(
    'first;second;third;fourth;fifth;sixth;seventh;eighth;ninth;tenth;eleventh;twelfth;thirteenth;fourteenth;fifteenth;' +
      'sixteenth;seventeenth;eighteenth;nineteenth;twentieth;twenty first;twenty second;twenty third;twenty fourth;' +
      'twenty fifth;twenty sixth;twenty seventh;twenty eighth;twenty ninth;thirtieth;thirty first',
  ),
  weekdays: list('sunday;monday;tuesday;wednesday;thursday;friday;saturday'),
  decades: list('twenties;thirties;forties;fifties;sixties;seventies;eighties;nineties'),
  suffixes: { decade: 's', ordinal: 'st,nd,rd,th' },
  deadlines: { '<': 'overdue,past due,expired', '>=': 'upcoming' },
  sortBy: 'sort by,sorted by,order by,ordered by,ranked by,sort,sorted,by',
  top: 'top',
  first: 'first,on top',
  extremes: {
    asc: 'least,lowest,fewest,smallest,worst,low,ascending,increasing',
    desc: 'most,highest,largest,biggest,greatest,top,best,high,highly,descending,decreasing',
  },
  directions: {
    asc: 'ascending,asc,increasing,low to high,lowest to highest,lowest first,oldest first,a-z,a to z',
    desc: 'descending,desc,decreasing,high to low,highest to lowest,highest first,newest first,z-a,z to a',
  },
  alphabetical: 'alphabetical,alphabetically,alphabetical order,a-z,a to z',
  names: {
    people: 'from,sender,author,assignee,owner,user,customer,to,manager,agent,doctor',
    owners: 'assignee,owner,assigned,author,creator,reporter,agent,rep,user',
    places: 'city,location,country,region,neighborhood,origin,destination',
    years: 'year,built,vintage,founded',
    future: 'due,deadline,expiry,depart,arrive,renewal,close,start,end,available,check,next',
    title: 'title,name,subject',
    totals: 'total',
  },
  related: {
    'by,created by,opened by,written by,made by,posted by,filed by':
      'author,creator,reporter,artist,director,from,sender,brand,maker,manufacturer,user,owner,customer',
    'from,between,sent by,out of,leave,leaves,leaving,leaving from,departing':
      'from,sender,origin,source,departure,author,customer,seller,vendor,supplier,brand,country,nationality',
    'to,into,sent to,going to,arriving in,arriving at,arrive in,arrive at,arrives in,arrives at':
      'to,recipient,destination,arrival,assignee',
    'in,near,located in,based in,living in': 'city,location,country,region,neighborhood',
    'at,works at,working at': 'company,employer,organization,venue',
    for: 'customer,client',
    'through,via,stopover,layover,connecting': 'stop,via,connection',
    'made,earned,took in': 'gross,revenue,earnings,sales',
    'made for': 'budget,cost',
    'nation,nationality': 'country,nationality',
    'sold by': 'seller,vendor,store',
    'assigned,assigned to,owned by': 'assignee,owner,agent,rep',
    'reports to,reporting to': 'manager',
    'named,called,titled': 'name,title',
    'tagged,labeled': 'tag,label',
    'stock,left': 'stock,inventory,quantity',
    'stars,rated': 'rating,score',
    'bed,br': 'bedroom',
    'bath,ba': 'bathroom',
    bedroom: 'bed',
    bathroom: 'bath',
    'cost,costing,priced,worth': 'price,cost,amount,value,total,fare,rent,fee',
    'earning,earns,paying,pays,paid,making': 'salary,pay,wage,income',
    'taking,takes,took,lasting,ready in': 'duration,time,minute,latency',
    'created,opened,added,uploaded,filed,posted,listed,published,placed,made,joined,signed up,registered,received,sent':
      'created,posted,published,listed,added,joined,registered,order,hired,date,start',
    'published,released,came out': 'published,publication,released,year',
    ram: 'memory',
    aged: 'age',
    'logged in,signed in': 'login',
    'weighing,weighs,weigh,weighed': 'weight',
    'hired,started': 'hired,start,joined',
    'changed,modified,edited,updated': 'updated,modified',
    'leaving,departing': 'depart',
    direct: 'nonstop',
    'hp,powerful': 'horsepower,power',
    'cal,kcal': 'calorie',
    'with,containing': 'ingredient,skill,amenity,feature',
    'serves,feeds,sleeps,people,person': 'serving,guest,capacity,seat',
  },
  measures: {
    money: {
      names:
        'price,total,amount,fare,rent,salary,value,cost,fee,pay,revenue,balance,budget,gross,rate,income,wage,spend',
      units: { '$,€,£,¥,₹,dollar,buck,euro,pound,usd,eur,gbp': 1 },
      more: 'more expensive,pricier',
      less: 'cheaper,less expensive',
      most: 'most expensive,priciest,expensive',
      least: 'cheapest,cheap,least expensive,inexpensive,affordable',
    },
    time: {
      names: 'duration,runtime,latency,time,length,elapsed',
      units: {
        'ms,millisecond': 0.001,
        's,sec,second': 1,
        'min,minute,m': 60,
        'h,hr,hour': 3600,
        'd,day': 86400,
        week: 604800,
      },
      more: 'longer,slower',
      less: 'shorter,faster,quicker',
      most: 'longest,slowest,slow',
      least: 'shortest,short,fastest,quickest,quick',
    },
    date: {
      names:
        'created,timestamp,published,released,posted,placed,order,listed,added,sent,received,issued,joined,hired,year',
      most: 'newest,latest,most recent,recent,most recently,recently,last',
      least: 'oldest,earliest,soonest',
    },
    size: {
      names: 'size,byte,storage,memory',
      units: { 'byte,b': 1, kb: 2 ** 10, 'mb,meg': 2 ** 20, 'gb,gig': 2 ** 30, tb: 2 ** 40 },
      most: 'largest,biggest,large,big',
      least: 'smallest,small',
    },
    area: {
      names: 'area,sqft,square,size',
      units: { 'sqft,sq ft,square feet,square foot': 1, 'sqm,m2,m²,square meter,square metre': 10.764 },
      most: 'largest,biggest',
      least: 'smallest',
    },
    distance: {
      names: 'distance,mileage,odometer,range,length,height',
      units: { 'm,meter,metre': 1, 'km,kilometer,kilometre': 1000, 'mi,mile': 1609.344, cm: 0.01 },
      more: 'longer,farther,further,taller',
      less: 'shorter,closer',
      most: 'longest,farthest,tallest',
      least: 'shortest,nearest,closest',
    },
    weight: {
      names: 'weight,mass',
      units: { 'g,gram': 1, 'kg,kilo,kilogram': 1000, 'lb,pound': 453.592 },
      more: 'heavier',
      less: 'lighter',
      most: 'heaviest',
      least: 'lightest',
    },
    age: {
      names: 'age,experience,tenure',
      units: { 'year,yr,years old': 1 },
      more: 'older',
      less: 'younger',
      most: 'oldest',
      least: 'youngest',
    },
    length: { names: 'page,word', more: 'longer', less: 'shorter', most: 'longest', least: 'shortest' },
    worth: { names: 'amount,value,total,revenue', most: 'largest,biggest', least: 'smallest' },
    share: { names: 'percent,pct,discount,probability,progress', units: { '%,percent,% off': 1 } },
    rating: {
      names: 'rating,star,score',
      more: 'better',
      less: 'worse',
      most: 'best,good,great',
      least: 'worst',
    },
    popularity: {
      names: 'popularity,view,download,play,like,vote,review,sale',
      most: 'most popular,popular',
    },
  },
};
