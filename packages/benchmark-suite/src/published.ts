// The published tables have their own export path, so that naming a problem does not load them.
import { abedian2021 } from "./published/abedian-2021.js";
import { brysonKurganovLevyPetrova2005 } from "./published/bryson-kurganov-levy-petrova-2005.js";
import { brysonLevy2006 } from "./published/bryson-levy-2006.js";
import { chengShu2007 } from "./published/cheng-shu-2007.js";
import { duanTang } from "./published/duan-tang.js";
import { guoLiQiu2011 } from "./published/guo-li-qiu-2011.js";
import { hanKimHong2023 } from "./published/han-kim-hong-2023.js";
import { huShu1999 } from "./published/hu-shu-1999.js";
import { huangShuZhang2008 } from "./published/huang-shu-zhang-2008.js";
import { jiangShuZhang2013 } from "./published/jiang-shu-zhang-2013.js";
import { levyNayakShuZhang2006 } from "./published/levy-nayak-shu-zhang-2006.js";
import { liShu2005 } from "./published/li-shu-2005.js";
import { luoLiQiuZhuChen2024 } from "./published/luo-li-qiu-zhu-chen-2024.js";
import { qiu2007 } from "./published/qiu-2007.js";
import { qiuShu2003 } from "./published/qiu-shu-2003.js";
import { shuNotes } from "./published/shu-notes.js";
import { taoQiu2017 } from "./published/tao-qiu-2017.js";
import { wangLiu2025 } from "./published/wang-liu-2025.js";
import { zhengQiu2016 } from "./published/zheng-qiu-2016.js";
import { zhuQiu2013 } from "./published/zhu-qiu-2013.js";
import { zhuQiu2020 } from "./published/zhu-qiu-2020.js";
import { withPrintedEpsilon } from "./reproduction/printed-epsilon.js";
import type { Series } from "./reproduction/series.js";

export { reproduce, type Reproduction, type Solver } from "./reproduction/reproduce.js";
export type { Series };

/** Every published series, by year and table. */
export const published: readonly Series[] = [
  ...huShu1999,
  ...qiuShu2003,
  ...liShu2005,
  ...withPrintedEpsilon(brysonKurganovLevyPetrova2005),
  ...withPrintedEpsilon(brysonLevy2006),
  ...withPrintedEpsilon(levyNayakShuZhang2006),
  ...withPrintedEpsilon(qiu2007),
  ...chengShu2007,
  ...withPrintedEpsilon(shuNotes),
  ...huangShuZhang2008,
  ...guoLiQiu2011,
  ...jiangShuZhang2013,
  ...withPrintedEpsilon(zhengQiu2016),
  ...withPrintedEpsilon(taoQiu2017),
  ...zhuQiu2013,
  ...withPrintedEpsilon(zhuQiu2020),
  ...withPrintedEpsilon(abedian2021),
  ...withPrintedEpsilon(hanKimHong2023),
  ...luoLiQiuZhuChen2024,
  ...wangLiu2025,
  ...duanTang,
];
